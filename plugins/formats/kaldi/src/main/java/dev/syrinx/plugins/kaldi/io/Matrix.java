package dev.syrinx.plugins.kaldi.io;

import java.util.Arrays;

/** A matrix as read from a file, row after row. The array belongs to whoever read it. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Matrix(int rows, int columns, float[] values) {
    public float get(int row, int column) {
        return values[row * columns + column];
    }

    /** A copy of one row. */
    public float[] row(int row) {
        return Arrays.copyOfRange(values, row * columns, (row + 1) * columns);
    }
}
