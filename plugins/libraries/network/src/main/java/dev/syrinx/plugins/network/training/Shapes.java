package dev.syrinx.plugins.network.training;

import dev.syrinx.api.kernel.MatrixView;

/** Refuses matrices that a layer would misread in silence. */
final class Shapes {
    private Shapes() {}

    static void requireDense(MatrixView input) {
        if (input.offset() != 0 || input.columnStride() != 1 || input.rowStride() != input.columns()) {
            throw new IllegalArgumentException(
                    "A layer needs rows that lie without gaps from the start of their array");
        }
    }

    static void requireDense(MatrixView input, int width) {
        requireDense(input);
        if (input.columns() != width) {
            throw new IllegalArgumentException("A layer takes " + width + " values and is given " + input.columns());
        }
    }
}
