package dev.syrinx.api.lattice;

import dev.syrinx.api.corpus.Transcript;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One path through a lattice.
 *
 * @param words in order, with their times if the lattice has times
 * @param scores the path's total in each column, in the lattice's order of columns and before any weights
 */
public record Hypothesis(List<Transcript.Word> words, Map<Column, Double> scores) {
    public Hypothesis {
        words = List.copyOf(words);
        scores = Collections.unmodifiableMap(new LinkedHashMap<>(scores));
    }

    /** The words without their times. */
    public List<String> texts() {
        return words.stream().map(Transcript.Word::text).toList();
    }

    /** The total in one column; 0 if there is no such column. */
    public double score(Column column) {
        return scores.getOrDefault(column, 0.0);
    }

    public double score(Weights weights) {
        double total = weights.wordPenalty() * words.size();
        for (Map.Entry<Column, Double> score : scores.entrySet()) {
            total += weights.scale(score.getKey()) * score.getValue();
        }
        return total;
    }

    /** A copy with a column added or replaced. */
    public Hypothesis with(Column column, double score) {
        Map<Column, Double> changed = new LinkedHashMap<>(scores);
        changed.put(column, score);
        return new Hypothesis(words, changed);
    }
}
