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
            sums[i + 1] = sums[i] + probabilityOf(costs[i]);
        }
    }

    static double probabilityOf(float cost) {
        return cost == Float.POSITIVE_INFINITY ? 0 : Math.min(1, Math.max(LEAST_PROBABILITY, Math.exp(-cost)));
    }

    int size() {
        return labels.length;
    }

    float cost(int index) {
        return costs[index];
    }

    /** Of the words from one index up to another. */
    double probability(int from, int to) {
        return sums[to] - sums[from];
    }

    /** Finds, for each of some rising labels, the index of the first word that is not below it. */
    void locate(int[] rising, int[] indices) {
        int index = firstFrom(rising.length == 0 ? 0 : rising[0], 0, labels.length);
        for (int i = 0; i < rising.length; i++) {
            int label = rising[i];
            if (index < labels.length && labels[index] < label) {
                // Steps that double find a near word in few.
                int step = 1;
                while (step < labels.length - index && labels[index + step] < label) {
                    index += step;
                    step *= 2;
                }
                index = firstFrom(label, index + 1, Math.min(labels.length, index + step));
            }
            indices[i] = index;
        }
    }

    private int firstFrom(int label, int from, int to) {
        int low = from;
        for (int count = to - from; count > 0; ) {
            int half = count >>> 1;
            low += ((labels[low + half] - label) >> 31) & (count - half);
            count = half;
        }
        return low;
    }
}
