package dev.syrinx.plugins.numerics;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.signal.Features;
import java.util.Arrays;

/**
 * Collects frames into blocks, and adds each block to a {@link Scatter} with one matrix product. That product is in
 * floats, so an entry's error is about a millionth of the product of the two components' standard deviations. Not
 * thread-safe.
 */
public final class ScatterBuffer {
    private static final int BLOCK_FRAMES = 256;

    private final Kernels kernels;
    private final Scatter scatter;
    private final int dimension;
    private final double[] weights = new double[BLOCK_FRAMES];
    private final double[] mean;
    /** A row for each frame. */
    private final float[] block;
    /** A column for each frame. */
    private final float[] weighted;

    private final float[] product;
    private int frames;

    /** Starts empty, for frames of so many values. */
    public ScatterBuffer(int dimension, Kernels kernels) {
        this.kernels = kernels;
        this.dimension = dimension;
        scatter = new Scatter(dimension);
        mean = new double[dimension];
        block = new float[BLOCK_FRAMES * dimension];
        weighted = new float[block.length];
        product = new float[dimension * dimension];
    }

    /** Adds one frame with a weight that is not negative. */
    public void add(Features features, int frame, double weight) {
        if (features.dimension() != dimension || !(weight >= 0)) {
            throw new IllegalArgumentException(
                    "Cannot buffer a frame of dimension " + features.dimension() + " and weight " + weight);
        }
        if (weight > 0) {
            System.arraycopy(features.values(), frame * dimension, block, frames * dimension, dimension);
            weights[frames++] = weight;
        }
        if (frames == BLOCK_FRAMES) {
            flush();
        }
    }

    /** A new scatter of all the frames so far. */
    public Scatter toScatter() {
        flush();
        Scatter copy = new Scatter(dimension);
        copy.add(scatter);
        return copy;
    }

    /**
     * Adds the buffered block to the scatter. Blocks are summed in float, so their boundaries affect the last digits.
     */
    public void flush() {
        if (frames == 0) {
            return;
        }
        double weight = findMean();
        for (int t = 0; t < frames; t++) {
            for (int d = 0; d < dimension; d++) {
                double deviation = block[t * dimension + d] - mean[d];
                block[t * dimension + d] = (float) deviation;
                weighted[d * frames + t] = (float) (weights[t] * deviation);
            }
        }
        kernels.multiply(weighted, block, product, dimension, frames, dimension);
        scatter.addBlock(weight, mean, product);
        frames = 0;
    }

    /** Sets the mean of the block, and returns its weight. */
    private double findMean() {
        Arrays.fill(mean, 0);
        double weight = 0;
        for (int t = 0; t < frames; t++) {
            weight += weights[t];
            for (int d = 0; d < dimension; d++) {
                mean[d] += weights[t] * block[t * dimension + d];
            }
        }
        for (int d = 0; d < dimension; d++) {
            mean[d] /= weight;
        }
        return weight;
    }
}
