package dev.syrinx.plugins.network.training;

import java.util.List;

/**
 * How a network is trained. The learning rate rises to {@code rate} over the first steps, and then falls in a straight
 * line to zero. It falls sooner if the held-out loss stops improving.
 *
 * @param name what messages call the network
 * @param epochs the most that are run
 * @param batches the steps of an epoch
 * @param shards those of a batch, and so the most threads that can help
 * @param heldOutShards at least one
 * @param rate the highest learning rate. Muon takes somewhat more than AdamW alone.
 * @param weightDecay decoupled from the gradient; each step shrinks the weights by this times the learning rate
 * @param matrices those that Muon updates, in order; AdamW updates all other weights
 */
public record Recipe(
        String name,
        int epochs,
        int batches,
        int shards,
        int heldOutShards,
        double rate,
        double weightDecay,
        List<Parameters.Matrix> matrices,
        long seed) {
    private static final int MOST_WARM_UP_STEPS = 200;
    private static final int LEAST_PATIENCE = 2;

    /** A recipe that suits a small network: two shards, Muon for all matrices, a rate of 0.005 and a decay of 0.1. */
    public static Recipe of(String name, Parameters parameters, int epochs, int batches) {
        return new Recipe(name, epochs, batches, 2, 8, 0.005, 0.1, parameters.matrices(), 0);
    }

    public Recipe withRate(double other) {
        return new Recipe(name, epochs, batches, shards, heldOutShards, other, weightDecay, matrices, seed);
    }

    int steps() {
        return Math.multiplyExact(epochs, batches);
    }

    int warmUpSteps() {
        return Math.min(MOST_WARM_UP_STEPS, 1 + steps() / 10);
    }

    /** How many epochs in a row may fail to lower the held-out loss. */
    int patience() {
        return Math.max(LEAST_PATIENCE, epochs / 4);
    }
}
