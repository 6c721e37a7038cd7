package dev.syrinx.plugins.scoring;

import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.tool.scoring.Comparison;
import dev.syrinx.api.tool.scoring.ErrorReport;
import dev.syrinx.api.tool.scoring.Significance;
import java.util.List;
import java.util.function.Supplier;

/** Compares two systems with the tests of NIST's sc_stats, and a paired bootstrap. */
final class SignificanceTests {
    private static final double POWER = 0.8;

    private SignificanceTests() {}

    /** Compares reports on the same utterances and speakers; any others are a {@link SyrinxException}. */
    static Comparison compare(ErrorReport a, ErrorReport b) {
        return compare(a, b, () -> MatchedPairs.test(a, b));
    }

    /** The same for the means of repeats. */
    static Comparison compare(Repeats a, Repeats b) {
        return a.size() * b.size() == 1
                ? compare(a.reports().get(0), b.reports().get(0))
                : compare(a.joined(b.size()), b.joined(a.size()), () -> a.matchedPairs(b));
    }

    /** The difference that is found with a probability of {@link #POWER}, at the strictest of Holm's levels. */
    static double detectable(Comparison comparison, int family) {
        return comparison.standardError() * (Tails.above(Significance.LEVEL / 2 / family) + Tails.above(1 - POWER));
    }

    private static Comparison compare(ErrorReport a, ErrorReport b, Supplier<MatchedPairs.Result> test) {
        if (!testSet(a).equals(testSet(b))) {
            throw new SyrinxException(
                    "The two systems were scored on different utterances or speakers, so they cannot be"
                            + " compared. Score both against the same references.");
        }
        ErrorTotals first = ErrorTotals.of(a);
        ErrorTotals second = ErrorTotals.of(b);
        SpeakerDifferences speakers = new SpeakerDifferences(first, second);
        MatchedPairs.Result pairs = test.get();
        return new Comparison(
                first.rate(),
                second.rate(),
                Bootstrap.difference(first, second),
                pairs.significance(),
                pairs.standardError(),
                speakers.signTest(),
                speakers.wilcoxonTest());
    }

    private static List<List<String>> testSet(ErrorReport report) {
        return report.utterances().stream()
                .map(utterance -> List.of(utterance.id(), utterance.speaker()))
                .toList();
    }
}
