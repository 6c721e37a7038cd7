package dev.syrinx.plugins.reject;

import java.util.Arrays;

/**
 * A model of any sound: a Viterbi search in which every state of the acoustic model may follow every other, at a fixed
 * cost. Unlike a loop of phones, it needs no contexts, and it also suits models of whole words. For one thread.
 */
final class Background {
    private final double switchCost;

    /** By state, the score of the best path that ends in it. */
    private final double[] paths;

    /** By number of frames, the score of the best path through them. */
    private double[] best = new double[1];

    private int frames;

    Background(int states, double switchCost) {
        this.switchCost = switchCost;
        paths = new double[states];
    }

    /** Takes the log likelihood of each state at the next frame. */
    void accept(float[] frame) {
        double switched = best[frames] - switchCost;
        double highest = Double.NEGATIVE_INFINITY;
        for (int state = 0; state < paths.length; state++) {
            double score = (paths[state] > switched ? paths[state] : switched) + frame[state];
            paths[state] = score;
            highest = score > highest ? score : highest;
        }
        best = ++frames < best.length ? best : Arrays.copyOf(best, 2 * frames);
        best[frames] = highest;
    }

    /** The score of the best path through all frames so far. */
    double logLikelihood() {
        return best[frames];
    }

    /** What the frames from {@code start} up to but excluding {@code end} added to that. */
    double logLikelihood(int start, int end) {
        return best[end] - best[start];
    }
}
