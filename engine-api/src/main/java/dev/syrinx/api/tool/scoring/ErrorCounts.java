package dev.syrinx.api.tool.scoring;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The errors in some sentences.
 *
 * @param sentenceErrors the sentences with at least one error
 * @param words the words of the references, each of which is correct, substituted or deleted
 */
public record ErrorCounts(
        int sentences, int sentenceErrors, int words, int correct, int substitutions, int deletions, int insertions) {
    /** The counts of no sentences. */
    public static final ErrorCounts ZERO = new ErrorCounts(0, 0, 0, 0, 0, 0, 0);

    /** Substitutions, deletions and insertions together. */
    public int errors() {
        return substitutions + deletions + insertions;
    }

    /** Errors per reference word, as a fraction. To stay finite, no words count as one. */
    public double rate() {
        return (double) errors() / Math.max(1, words);
    }

    /** HTK's %Correct as a fraction, which overlooks insertions. */
    public double correctRate() {
        return (double) correct / Math.max(1, words);
    }

    /** HTK's %Accuracy as a fraction, which many insertions make negative. */
    public double accuracy() {
        return (double) (correct - insertions) / Math.max(1, words);
    }

    /** The fraction of sentences with an error. */
    public double sentenceRate() {
        return (double) sentenceErrors / Math.max(1, sentences);
    }

    public ErrorCounts plus(ErrorCounts other) {
        return new ErrorCounts(
                sentences + other.sentences,
                sentenceErrors + other.sentenceErrors,
                words + other.words,
                correct + other.correct,
                substitutions + other.substitutions,
                deletions + other.deletions,
                insertions + other.insertions);
    }

    /** All figures by the names that they have in JSON output, in its order. Rates are in percent. */
    public Map<String, Number> byName() {
        Map<String, Number> figures = new LinkedHashMap<>();
        figures.put("wer", percent(rate()));
        figures.put("words", words);
        figures.put("errors", errors());
        figures.put("correct", correct);
        figures.put("substitutions", substitutions);
        figures.put("deletions", deletions);
        figures.put("insertions", insertions);
        figures.put("sentences", sentences);
        figures.put("sentenceErrors", sentenceErrors);
        figures.put("percentCorrect", percent(correctRate()));
        figures.put("percentAccuracy", percent(accuracy()));
        return Collections.unmodifiableMap(figures);
    }

    private static double percent(double fraction) {
        return Math.round(1e6 * fraction) / 1e4;
    }
}
