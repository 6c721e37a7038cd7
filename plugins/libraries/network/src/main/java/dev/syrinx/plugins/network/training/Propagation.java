package dev.syrinx.plugins.network.training;

import dev.syrinx.api.kernel.Kernels;
import java.util.random.RandomGenerator;

/**
 * What one pass through the layers, forward and perhaps back, works with.
 *
 * @param gradient where each layer's backward pass writes the derivatives by its weights; empty outside training
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Propagation(Kernels kernels, float[] weights, float[] gradient, RandomGenerator random) {
    /** A pass that only goes forward, without dropout. */
    public static Propagation forwardOnly(Kernels kernels, float[] weights, RandomGenerator random) {
        return new Propagation(kernels, weights, new float[0], random);
    }

    /** Whether a backward pass follows, and so dropout applies. */
    public boolean isTraining() {
        return gradient.length > 0;
    }
}
