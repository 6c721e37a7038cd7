package dev.syrinx.plugins.tree;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The back pointer table. An entry is either a word, added at its label, or the boundary after a word or pause. Each
 * entry points to an earlier one. A word may have an alternative, stored just before it: a word with a lower score that
 * was recombined with it and has the same continuation. Not thread-safe.
 */
final class BackPointers {
    /** The entry at the start of the utterance. */
    static final int START = 0;

    private static final int INITIAL_CAPACITY = 1 << 10;
    private static final int MIN_SIZE_TO_PRUNE = 1 << 16;

    /** What precedes a boundary. */
    enum Boundary {
        START,
        WORD,
        LEADING_PAUSE,
        PAUSE,
        /** The unfinished word or pause at the end of a partial path. */
        PARTIAL
    }

    private int[] previous = new int[INITIAL_CAPACITY];
    /** Null for a word. */
    private @Nullable Boundary[] boundaries = new Boundary[INITIAL_CAPACITY];
    /** For a boundary, the number of frames before it; for a word, its index in the search space. */
    private int[] values = new int[INITIAL_CAPACITY];

    private double[] scores = new double[INITIAL_CAPACITY];
    private float[] lmLogProbabilities = new float[INITIAL_CAPACITY];
    private boolean[] hasAlternatives = new boolean[INITIAL_CAPACITY];
    private int size;
    private int pruneAt = MIN_SIZE_TO_PRUNE;

    BackPointers() {
        addBoundary(START, Boundary.START, 0, 0);
    }

    int addBoundary(int before, Boundary kind, int frames, double score) {
        int pointer = reserve(1);
        set(pointer, before, kind, frames, score, 0, false);
        return pointer;
    }

    /** Appends {@code count} uninitialised entries, and returns the index of the first. */
    int reserve(int count) {
        if (size + count > previous.length) {
            int capacity = (size + count) * 3 / 2;
            previous = Arrays.copyOf(previous, capacity);
            boundaries = Arrays.copyOf(boundaries, capacity);
            values = Arrays.copyOf(values, capacity);
            scores = Arrays.copyOf(scores, capacity);
            lmLogProbabilities = Arrays.copyOf(lmLogProbabilities, capacity);
            hasAlternatives = Arrays.copyOf(hasAlternatives, capacity);
        }
        size += count;
        return size - count;
    }

    void setWord(int pointer, int before, int word, double score, float lmLogProbability, boolean hasAlternative) {
        set(pointer, before, null, word, score, lmLogProbability, hasAlternative);
    }

    void removeLast() {
        size--;
    }

    int size() {
        return size;
    }

    int previous(int pointer) {
        return previous[pointer];
    }

    boolean isWord(int pointer) {
        return boundaries[pointer] == null;
    }

    Boundary boundary(int pointer) {
        return Objects.requireNonNull(boundaries[pointer]);
    }

    /** Returns the number of frames before a boundary, or before the start of a word. */
    int frames(int pointer) {
        return values[isWord(pointer) ? previous[pointer] : pointer];
    }

    int word(int pointer) {
        return values[pointer];
    }

    /** The latest word before a boundary, or {@link LastWords#NONE}. */
    int wordBefore(int boundary) {
        int pointer = boundary;
        while (pointer != START && !isWord(pointer)) {
            pointer = previous[pointer];
        }
        return pointer == START ? LastWords.NONE : word(pointer);
    }

    /** Returns the total score of the path up to this entry. */
    double score(int pointer) {
        return scores[pointer];
    }

    float lmLogProbability(int pointer) {
        return lmLogProbabilities[pointer];
    }

    boolean hasAlternative(int pointer) {
        return hasAlternatives[pointer];
    }

    /** Returns an array for {@link #propagateExtraCosts}, with every entry marked unreachable. */
    float[] newExtraCosts() {
        float[] extraCosts = new float[size];
        Arrays.fill(extraCosts, Float.POSITIVE_INFINITY);
        return extraCosts;
    }

    /**
     * Propagates extra costs backwards, from the entries that have one to all their predecessors and alternatives. As
     * in Kaldi, an entry's extra cost is how far the best path through it lies below the best path overall.
     */
    void propagateExtraCosts(float[] extraCosts, float beam) {
        for (int pointer = size - 1; pointer > START; pointer--) {
            if (extraCosts[pointer] <= beam) {
                extraCosts[previous[pointer]] = Math.min(extraCosts[previous[pointer]], extraCosts[pointer]);
                if (hasAlternatives[pointer]) {
                    extraCosts[pointer - 1] = extraCosts[pointer] + (float) (scores[pointer] - scores[pointer - 1]);
                }
            }
        }
    }

    /**
     * Periodically removes the entries that cannot end up in the lattice, so that an hour of speech takes little
     * memory.
     */
    void prune(Tokens active, float beam) {
        if (size < pruneAt) {
            return;
        }
        float[] extraCosts = newExtraCosts();
        for (int token = 0; token < active.size; token++) {
            extraCosts[active.backPointers[token]] = 0;
        }
        propagateExtraCosts(extraCosts, beam);
        int[] newIndices = new int[size];
        int kept = 1;
        for (int pointer = 1; pointer < size; pointer++) {
            if (extraCosts[pointer] <= beam) {
                boolean alternative = hasAlternatives[pointer] && extraCosts[pointer - 1] <= beam;
                set(
                        kept,
                        newIndices[previous[pointer]],
                        boundaries[pointer],
                        values[pointer],
                        scores[pointer],
                        lmLogProbabilities[pointer],
                        alternative);
                newIndices[pointer] = kept++;
            }
        }
        size = kept;
        for (int token = 0; token < active.size; token++) {
            active.backPointers[token] = newIndices[active.backPointers[token]];
        }
        pruneAt = Math.max(MIN_SIZE_TO_PRUNE, 2 * kept);
    }

    private void set(
            int pointer, int before, @Nullable Boundary kind, int value, double score, float lm, boolean alternative) {
        previous[pointer] = before;
        boundaries[pointer] = kind;
        values[pointer] = value;
        scores[pointer] = score;
        lmLogProbabilities[pointer] = lm;
        hasAlternatives[pointer] = alternative;
    }
}
