package dev.syrinx.plugins.wfst;

/** One state of a {@link Grammar}: the words that it predicts itself, and where it backs off to. Immutable. */
final class History {
    /** Keeps a rare word from vanishing in a difference of sums. */
    private static final double LEAST_PROBABILITY = 1e-11;

    /** The state itself, and then all that it reaches by backing off. */
    final int[] backoffs;

    final float[] backoffCosts;
    final float finalCost;

    private final int[] labels;
    private final float[] costs;

    /** For each word and one more, the probability of those before it. */
    private final double[] sums;

    /** Takes rising labels, and keeps the arrays. */
    History(int[] labels, float[] costs, float finalCost, int[] backoffs, float[] backoffCosts) {
        this.labels = labels;
        this.costs = costs;
        this.finalCost = finalCost;
        this.backoffs = backoffs;
        this.backoffCosts = backoffCosts;
        sums = new double[labels.length + 1];
        for (int i = 0; i < labels.length; i++) {
            sums[i + 1] = sums[i] + probability(costs[i]);
        }
    }

    private static double probability(float cost) {
        return cost == Float.POSITIVE_INFINITY ? 0 : Math.min(1, Math.max(LEAST_PROBABILITY, Math.exp(-cost)));
    }

    int size() {
        return labels.length;
    }

    /** Positive infinity for a word that it does not predict itself. */
    float cost(int label) {
        int index = firstFrom(label, 0);
        return index < labels.length && labels[index] == label ? costs[index] : Float.POSITIVE_INFINITY;
    }

    /**
     * The cost of any word in some intervals, or of the end if {@code finalLabel} is there; positive infinity if none
     * can come.
     */
    float lookAhead(int[] intervals, int finalLabel) {
        double sum = 0;
        int to = 0;
        for (int i = 0; i < intervals.length; i += 2) {
            int from = firstFrom(intervals[i], to);
            to = from == labels.length || labels[from] >= intervals[i + 1] ? from : firstFrom(intervals[i + 1], from);
            sum += sums[to] - sums[from];
            sum += finalLabel >= intervals[i] && finalLabel < intervals[i + 1] ? probability(finalCost) : 0;
        }
        return sum > 0 ? (float) Math.max(0, -Math.log(sum)) : Float.POSITIVE_INFINITY;
    }

    /** The index of the first label that is not below this one, from an index on. */
    private int firstFrom(int label, int from) {
        int low = from;
        for (int count = labels.length - from; count > 0; ) {
            int half = count >>> 1;
            boolean below = labels[low + half] < label;
            low = below ? low + count - half : low;
            count = half;
        }
        return low;
    }
}
