package dev.syrinx.plugins.scoring;

import dev.syrinx.api.tool.scoring.Edit;
import dev.syrinx.api.tool.scoring.ErrorReport;
import dev.syrinx.api.tool.scoring.Significance;
import dev.syrinx.api.tool.scoring.WordAlignment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The matched-pair sentence-segment word error test. Utterances are cut wherever both systems have two words in a row
 * right, so that errors in different segments are nearly independent. The mean difference in errors per segment, over
 * its standard error, is then taken as normal.
 */
final class MatchedPairs {
    private static final int BOUNDARY_WORDS = 2;

    private MatchedPairs() {}

    /** The test's outcome, and the standard error of the difference in error rate. */
    record Result(Significance significance, double standardError) {}

    static Result test(ErrorReport a, ErrorReport b) {
        List<Integer> differences = new ArrayList<>();
        for (int i = 0; i < a.utterances().size(); i++) {
            addSegments(
                    errorsByPlace(a.utterances().get(i).alignment()),
                    errorsByPlace(b.utterances().get(i).alignment()),
                    differences);
        }
        return test(
                differences.stream().mapToDouble(d -> d).toArray(), a.overall().words(), 0);
    }

    /**
     * Tests independent differences in errors.
     *
     * @param furtherVariance of the difference in error rate, from another cause than the choice of speech
     */
    static Result test(double[] differences, int words, double furtherVariance) {
        int n = differences.length;
        double total = Arrays.stream(differences).sum();
        double squares = Arrays.stream(differences)
                .map(d -> (d - total / n) * (d - total / n))
                .sum();
        if (squares == 0 && furtherVariance == 0) {
            // Equal differences have no standard error. All that they show is their common sign.
            return new Result(new Significance(total == 0 ? 1 : Tails.binomial(n, 0), n), 0);
        }
        double size = Math.max(1, words);
        double error = Math.sqrt(n * squares / Math.max(1, n - 1) / (size * size) + furtherVariance);
        return new Result(new Significance(Tails.normal(total / size / error), n), error);
    }

    /** Place 2i holds the insertions before reference word i, and place 2i + 1 is 1 if that word is wrong. */
    private static int[] errorsByPlace(WordAlignment alignment) {
        int[] errors = new int[2 * alignment.operations().size() + 1];
        int gap = 0;
        for (WordAlignment.Operation operation : alignment.operations()) {
            if (operation.edit() == Edit.INSERTION) {
                errors[gap]++;
            } else {
                errors[gap + 1] = operation.edit() == Edit.CORRECT ? 0 : 1;
                gap += 2;
            }
        }
        return Arrays.copyOf(errors, gap + 1);
    }

    private static void addSegments(int[] a, int[] b, List<Integer> differences) {
        if (a.length != b.length) {
            // The two systems matched different alternatives, so only the ends of the utterance match.
            addSegments(
                    new int[] {Arrays.stream(a).sum()},
                    new int[] {Arrays.stream(b).sum()},
                    differences);
            return;
        }
        int rightInARow = BOUNDARY_WORDS;
        for (int place = 0; place < a.length; place++) {
            if (a[place] + b[place] == 0) {
                rightInARow += place % 2;
                continue;
            }
            int soFar = rightInARow >= BOUNDARY_WORDS ? 0 : differences.remove(differences.size() - 1);
            differences.add(soFar + b[place] - a[place]);
            rightInARow = 0;
        }
    }
}
