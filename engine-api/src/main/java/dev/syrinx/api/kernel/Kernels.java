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
     * Copies a layer into the layout that is fastest to apply. Unlike the other methods, this allocates.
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
}
