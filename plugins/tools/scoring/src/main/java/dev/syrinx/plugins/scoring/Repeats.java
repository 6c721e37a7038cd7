package dev.syrinx.plugins.scoring;

import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.tool.scoring.ErrorReport;
import dev.syrinx.api.tool.scoring.WordAlignment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One system's errors on the same utterances in each of its runs, as with other seeds. */
record Repeats(List<ErrorReport> reports) {
    Repeats {
        if (reports.stream().map(Repeats::ids).distinct().count() != 1) {
            throw new SyrinxException("Repeats must be scored on the same utterances, and there must be at least one.");
        }
    }

    int size() {
        return reports.size();
    }

    /**
     * A report whose utterances hold the words of all repeats, so many times over. Its rates are the means, and an
     * utterance is still resampled as one.
     */
    ErrorReport joined(int times) {
        ErrorReport first = reports.get(0);
        List<ErrorReport.ScoredUtterance> utterances = new ArrayList<>();
        for (ErrorReport.ScoredUtterance utterance : first.utterances()) {
            List<WordAlignment.Operation> all = new ArrayList<>();
            for (int i = 0; i < times * size(); i++) {
                all.addAll(reports.get(i % size())
                        .utterances()
                        .get(utterances.size())
                        .alignment()
                        .operations());
            }
            utterances.add(
                    new ErrorReport.ScoredUtterance(utterance.id(), utterance.speaker(), new WordAlignment(all)));
        }
        return new ErrorReport(utterances, List.of(), List.of(), first.normalisation(), List.of());
    }

    /** Repeats err on the same words, so they add no samples: the pairs are the utterances' mean errors. */
    MatchedPairs.Result matchedPairs(Repeats other) {
        double[] differences = IntStream.range(0, reports.get(0).utterances().size())
                .filter(utterance -> meanErrors(utterance) + other.meanErrors(utterance) > 0)
                .mapToDouble(utterance -> other.meanErrors(utterance) - meanErrors(utterance))
                .toArray();
        return MatchedPairs.test(
                differences, reports.get(0).overall().words(), varianceOfMean() + other.varianceOfMean());
    }

    private double meanErrors(int utterance) {
        return reports.stream()
                .mapToInt(report -> report.utterances().get(utterance).counts().errors())
                .average()
                .orElseThrow();
    }

    private double varianceOfMean() {
        double[] rates =
                reports.stream().mapToDouble(report -> report.overall().rate()).toArray();
        double mean = Arrays.stream(rates).average().orElseThrow();
        return Arrays.stream(rates).map(rate -> (rate - mean) * (rate - mean)).sum() / Math.max(1, size() - 1) / size();
    }

    private static List<String> ids(ErrorReport report) {
        return report.utterances().stream().map(ErrorReport.ScoredUtterance::id).toList();
    }
}
