package dev.syrinx.plugins.network.training;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Gives each layer its place in a network's one array of weights, which is also its place in the gradient. Layers that
 * are made in the same order get the same places, so each thread can have layers of its own over shared weights.
 */
public final class Parameters {
    private final List<Range> ranges = new ArrayList<>();
    private final List<Matrix> matrices = new ArrayList<>();
    private int size;

    /** Weights that lie row by row from an offset. */
    public record Matrix(int offset, int rows, int columns) {}

    private record Range(int offset, int count, double deviation) {}

    /** Returns the offset of so many new weights, which start as Gaussian noise with this standard deviation. */
    public int add(long count, double deviation) {
        int offset = size;
        size = Math.toIntExact(size + count);
        ranges.add(new Range(offset, size - offset, deviation));
        return offset;
    }

    /** The same for the weights of an affine layer. */
    int addMatrix(int rows, int columns, double deviation) {
        matrices.add(new Matrix(size, rows, columns));
        return add((long) rows * columns, deviation);
    }

    /** The weights of the affine layers, in order. */
    public List<Matrix> matrices() {
        return List.copyOf(matrices);
    }

    /** The number of weights so far. */
    public int size() {
        return size;
    }

    /** Draws all weights. Call it once every layer has been made. */
    public float[] initialWeights(RandomGenerator random) {
        float[] weights = new float[size];
        for (Range range : ranges) {
            for (int i = 0; i < range.count; i++) {
                weights[range.offset + i] = (float) (range.deviation * random.nextGaussian());
            }
        }
        return weights;
    }
}
