package dev.syrinx.api.kernel;

import java.util.Arrays;

/** Dense arithmetic on flat arrays. Thread-safe; a call allocates nothing, and its result is repeatable. */
public interface Kernels {
    /** What runs the arithmetic, for logs: "SIMD, 256 bits" or "scalar". */
    String description();

    /**
     * Sets {@code product} ({@code rows} by {@code columns}) to {@code left} ({@code rows} by {@code inner}) times
     * {@code right} ({@code inner} by {@code columns}). All are row-major from index 0, and may be longer than needed.
     */
    void multiply(float[] left, float[] right, float[] product, int rows, int inner, int columns);

    /**
     * Sets {@code product} to {@code left} times {@code right}. Its column stride must be 1, and it must not overlap
     * them. This may allocate, and suits large matrices that change between calls.
     */
    default void multiply(MatrixView left, MatrixView right, MatrixView product) {
        for (int row = 0; row < left.rows(); row++) {
            for (int column = 0; column < right.columns(); column++) {
                float sum = 0;
                for (int k = 0; k < left.columns(); k++) {
                    sum += left.get(row, k) * right.get(k, column);
                }
                product.values()[product.start(row) + column] = sum;
            }
        }
    }

    /**
     * Copies a layer into the layout that is fastest to apply. This allocates.
     *
     * @param weights a row for each output
     * @param bias a value for each output, of which there must be one or more
     * @param floor the least value of each output: zero makes a rectifier, and negative infinity leaves it linear
     */
    default PackedAffine pack(float[] weights, float[] bias, float[] floor) {
        return new ScalarAffine(weights, bias, floor);
    }

    /** The same for a linear layer. */
    default PackedAffine pack(float[] weights, float[] bias) {
        float[] floor = new float[bias.length];
        Arrays.fill(floor, Float.NEGATIVE_INFINITY);
        return pack(weights, bias, floor);
    }

    /** Adds {@code scale} times {@code count} values to as many sums. The two ranges must not overlap. */
    default void addScaled(float[] sums, int sumsOffset, float scale, float[] values, int valuesOffset, int count) {
        for (int i = 0; i < count; i++) {
            sums[sumsOffset + i] += scale * values[valuesOffset + i];
        }
    }

    /** Adds {@code count} products of a value of {@code a} and one of {@code b} to as many sums, which lie apart. */
    default void addProducts(float[] sums, int sumsOffset, float[] a, int aOffset, float[] b, int bOffset, int count) {
        for (int i = 0; i < count; i++) {
            sums[sumsOffset + i] += a[aOffset + i] * b[bOffset + i];
        }
    }

    /**
     * Replaces each of {@code count} values x by the exponential of {@code scale * x + shift}, to a few parts in a
     * million. Exponents are held within 40 of zero, so that products of the results are neither infinite nor
     * subnormal.
     */
    default void exp(float[] values, int offset, int count, float scale, float shift) {
        for (int i = offset; i < offset + count; i++) {
            values[i] = (float) Math.exp(Math.max(-40, Math.min(40, scale * values[i] + shift)));
        }
    }
}
