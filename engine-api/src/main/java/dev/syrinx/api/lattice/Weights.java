package dev.syrinx.api.lattice;

import dev.syrinx.api.report.UsageException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Joins the scores of a path: each column times its scale, plus the penalty for each word. So a decoder's path scores
 * {@code acoustic + pronunciation + lmScale * lm + wordPenalty * words}.
 *
 * @param scales a column that is not here has the scale 1
 */
public record Weights(Map<Column, Double> scales, double wordPenalty) {
    /** Suits cepstra with their derivatives at about a hundred frames a second. */
    public static final Weights DEFAULT = new Weights(13, -10);
    /** For recognising phones, which are too short to bear the weights of words. */
    public static final Weights DEFAULT_FOR_PHONES = new Weights(8, 0);
    /** Adds the columns as they are. */
    public static final Weights PLAIN = new Weights(Map.of(), 0);

    public Weights {
        scales = scales.entrySet().stream()
                .filter(scale -> scale.getValue() != 1)
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
        if (!Double.isFinite(wordPenalty) || !scales.values().stream().allMatch(Double::isFinite)) {
            throw new UsageException("Scales and the word penalty must be finite numbers.");
        }
    }

    public Weights(double lmScale, double wordPenalty) {
        this(Map.of(Column.LM, lmScale), wordPenalty);
    }

    public double scale(Column column) {
        return scales.getOrDefault(column, 1.0);
    }

    public double lmScale() {
        return scale(Column.LM);
    }

    public Weights withScale(Column column, double scale) {
        Map<Column, Double> changed = new HashMap<>(scales);
        changed.put(column, scale);
        return new Weights(changed, wordPenalty);
    }

    public Weights withWordPenalty(double penalty) {
        return new Weights(scales, penalty);
    }
}
