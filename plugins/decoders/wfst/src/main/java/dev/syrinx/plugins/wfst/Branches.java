package dev.syrinx.plugins.wfst;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The ways in which the arcs of a lexicon's state narrow the set of possible words: each to a smaller set, or to one
 * word. States that differ only in their phonetic context share one. Immutable.
 */
final class Branches {
    /** Tells it apart from the others of its lexicon. */
    final int number;

    /** By branch, as {@link LexiconGraph#AHEAD}. */
    private final int[] aheads;

    /** The ends of all intervals of all branches, rising. */
    private final int[] bounds;

    /** By branch, its intervals as indices into {@code bounds}. */
    private final int[][] intervals;

    private final BitSet canEnd = new BitSet();

    /** Keeps the array. */
    Branches(int number, int[] aheads, int[][] sets, int finalLabel) {
        this.number = number;
        this.aheads = aheads;
        intervals = new int[aheads.length][];
        int count = 0;
        for (int branch = 0; branch < aheads.length; branch++) {
            int ahead = aheads[branch];
            intervals[branch] = ahead < 0 ? new int[] {~ahead, ~ahead + 1} : sets[ahead].clone();
            count += intervals[branch].length;
        }
        int[] all = new int[count];
        for (int[] own : intervals) {
            count -= own.length;
            System.arraycopy(own, 0, all, count, own.length);
        }
        bounds = distinct(all);
        for (int branch = 0; branch < aheads.length; branch++) {
            int[] own = intervals[branch];
            for (int i = 0; i < own.length; i += 2) {
                if (aheads[branch] >= 0 && own[i] <= finalLabel && finalLabel < own[i + 1]) {
                    canEnd.set(branch);
                }
                own[i] = Arrays.binarySearch(bounds, own[i]);
                own[i + 1] = Arrays.binarySearch(bounds, own[i + 1]);
            }
        }
    }

    /** Sorts an array, and returns its values once each. */
    static int[] distinct(int[] values) {
        Arrays.sort(values);
        int count = 0;
        for (int value : values) {
            if (count == 0 || value != values[count - 1]) {
                values[count++] = value;
            }
        }
        return Arrays.copyOf(values, count);
    }

    int indexOf(int ahead) {
        return Arrays.binarySearch(aheads, ahead);
    }

    /**
     * By branch, the cost of its word after a history, or of any of its words; positive infinity if the history itself
     * predicts none.
     *
     * @param scratch at least as long as {@link #scratchSize}
     */
    float[] costs(History history, int[] scratch) {
        history.locate(bounds, scratch);
        float[] costs = new float[aheads.length];
        for (int branch = 0; branch < costs.length; branch++) {
            int[] own = intervals[branch];
            if (aheads[branch] < 0) {
                costs[branch] =
                        scratch[own[0]] < scratch[own[1]] ? history.cost(scratch[own[0]]) : Float.POSITIVE_INFINITY;
            } else {
                double sum = canEnd.get(branch) ? History.probabilityOf(history.finalCost) : 0;
                for (int i = 0; i < own.length; i += 2) {
                    sum += history.probability(scratch[own[i]], scratch[own[i + 1]]);
                }
                costs[branch] = sum > 0 ? roughCost((float) sum) : Float.POSITIVE_INFINITY;
            }
        }
        return costs;
    }

    int scratchSize() {
        return bounds.length;
    }

    /**
     * A float's bits are a linear function of its logarithm, to within 0.03. That will do, since what a path pays in
     * advance is taken back at its next word.
     */
    private static float roughCost(float probability) {
        float cost = (0x3f80_0000 - Float.floatToRawIntBits(probability)) * (0.693_147_2f / (1 << 23)) - 0.03f;
        return cost > 0 ? cost : 0;
    }
}
