package dev.syrinx.plugins.reject;

import dev.syrinx.api.model.StateScores;

/**
 * A model of any speech: a Viterbi search in which every state of the acoustic model may follow every other, at a fixed
 * cost. Unlike a loop of phones, it needs no contexts, and it also suits models of whole words. For one thread.
 */
final class Background {
    private final double switchCost;

    /** By state, the score of the best path that ends in it. */
    private final double[] paths;

    private double best;

    Background(int states, double switchCost) {
        this.switchCost = switchCost;
        paths = new double[states];
    }

    /** Takes the next frames. */
    void accept(StateScores block) {
        for (int frame = 0; frame < block.frames(); frame++) {
            double switched = best - switchCost;
            double highest = Double.NEGATIVE_INFINITY;
            for (int state = 0; state < paths.length; state++) {
                double score = (paths[state] > switched ? paths[state] : switched) + block.logLikelihood(state, frame);
                paths[state] = score;
                highest = score > highest ? score : highest;
            }
            best = highest;
        }
    }

    /** The score of the best path through the frames so far. */
    double logLikelihood() {
        return best;
    }
}
