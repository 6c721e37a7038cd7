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
