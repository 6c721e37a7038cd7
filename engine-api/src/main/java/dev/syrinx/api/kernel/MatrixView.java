package dev.syrinx.api.kernel;

/**
 * A matrix that lies in an array: the value at (r, c) is at {@code offset + r * rowStride + c * columnStride}. Rows may
 * overlap, as windows over frames do. Nothing is copied.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record MatrixView(float[] values, int offset, int rows, int columns, int rowStride, int columnStride) {
    /** Rows that follow each other from {@code offset} on. */
    public static MatrixView of(float[] values, int offset, int rows, int columns) {
        return new MatrixView(values, offset, rows, columns, columns, 1);
    }

    /** Where a row begins in the array. */
    public int start(int row) {
        return offset + row * rowStride;
    }

    /** The value at a row and column, which are not checked against the shape. */
    public float get(int row, int column) {
        return values[start(row) + column * columnStride];
    }

    /** Adds up a row. It keeps four sums at once, since each addition waits for the one before. */
    public float rowSum(int row) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        int at = start(row);
        for (int left = columns / 4; left > 0; left--, at += 4 * columnStride) {
            a += values[at];
            b += values[at + columnStride];
            c += values[at + 2 * columnStride];
            d += values[at + 3 * columnStride];
        }
        for (int left = columns % 4; left > 0; left--, at += columnStride) {
            a += values[at];
        }
        return (a + b) + (c + d);
    }

    /** The same values with rows and columns exchanged. */
    public MatrixView transposed() {
        return new MatrixView(values, offset, columns, rows, columnStride, rowStride);
    }

    /** So many rows, from {@code first} on. */
    public MatrixView rows(int first, int count) {
        return new MatrixView(values, start(first), count, columns, rowStride, columnStride);
    }

    /** So many columns, from {@code first} on. */
    public MatrixView columns(int first, int count) {
        return new MatrixView(values, offset + first * columnStride, rows, count, rowStride, columnStride);
    }
}
