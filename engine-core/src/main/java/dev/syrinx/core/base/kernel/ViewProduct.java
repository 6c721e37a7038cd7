package dev.syrinx.core.base.kernel;

import dev.syrinx.api.kernel.MatrixView;

/** A product of any two matrices on {@link SimdAffine}, which packs some columns of the right one at a time. */
final class ViewProduct {
    /** Holds two panels of the deepest matrix. */
    private static final int PACKED_FLOATS = 2 * SimdAffine.WIDTH * (SimdAffine.MOST_INPUTS + 2);

    /** Scratch space, which holds nothing between calls. */
    private static final ThreadLocal<float[]> PACKED = ThreadLocal.withInitial(() -> new float[PACKED_FLOATS]);

    private ViewProduct() {}

    static void multiply(MatrixView left, MatrixView right, MatrixView product) {
        int columns = right.columns();
        if (columns < SimdAffine.WIDTH) {
            multiplyNarrow(left, right, product);
            return;
        }
        int most = PACKED_FLOATS / (right.rows() + 3) / SimdAffine.WIDTH * SimdAffine.WIDTH;
        for (int column = 0; column < columns; column += most) {
            int first = Math.min(column, columns - SimdAffine.WIDTH);
            int count = Math.min(most, columns - first);
            new SimdAffine(right.columns(first, count), PACKED.get()).apply(left, product.columns(first, count));
        }
    }

    /** Pads the right matrix to one panel. */
    private static void multiplyNarrow(MatrixView left, MatrixView right, MatrixView product) {
        int width = SimdAffine.WIDTH;
        MatrixView padded = MatrixView.of(new float[right.rows() * width], 0, right.rows(), width);
        for (int row = 0; row < right.rows(); row++) {
            for (int column = 0; column < right.columns(); column++) {
                padded.values()[row * width + column] = right.get(row, column);
            }
        }
        float[] wide = new float[left.rows() * width];
        multiply(left, padded, MatrixView.of(wide, 0, left.rows(), width));
        for (int row = 0; row < left.rows(); row++) {
            System.arraycopy(wide, row * width, product.values(), product.start(row), right.columns());
        }
    }
}
