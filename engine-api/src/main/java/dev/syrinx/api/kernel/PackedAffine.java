package dev.syrinx.api.kernel;

/**
 * A layer's weights in the layout that the kernels want, from {@link Kernels#pack}. Immutable and thread-safe. A call
 * allocates nothing, and a row's result does not depend on the rows that it is computed with.
 */
public interface PackedAffine {
    /**
     * Sets each row of {@code out} to {@code max(floor, bias + weights * x)}, where x is that row of {@code in}. Row r
     * starts at {@code offset + r * stride}. Rows of {@code in} may overlap each other, as windows over frames do, but
     * not those of {@code out}.
     */
    void apply(float[] in, int inOffset, int inStride, float[] out, int outOffset, int outStride, int rows);
}
