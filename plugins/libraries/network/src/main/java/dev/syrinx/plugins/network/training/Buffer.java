package dev.syrinx.plugins.network.training;

import dev.syrinx.api.kernel.MatrixView;
import java.util.Arrays;

/** An array that is reused for one matrix after another, and grows to the largest. For one thread. */
public final class Buffer {
    private MatrixView latest = MatrixView.of(new float[0], 0, 0, 0);

    /** Returns a matrix of stale values, which replaces the one before. */
    public MatrixView matrix(int rows, int columns) {
        int size = Math.multiplyExact(rows, columns);
        float[] values = latest.values().length >= size ? latest.values() : new float[size + size / 8];
        latest = MatrixView.of(values, 0, rows, columns);
        return latest;
    }

    /** As {@link #matrix}, but filled with zeros. */
    public MatrixView zeros(int rows, int columns) {
        Arrays.fill(matrix(rows, columns).values(), 0, rows * columns, 0);
        return latest;
    }

    /** The matrix that was last given out. */
    public MatrixView latest() {
        return latest;
    }
}
