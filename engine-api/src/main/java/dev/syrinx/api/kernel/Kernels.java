package dev.syrinx.api.kernel;

/** Dense arithmetic on flat arrays. Thread-safe; a call allocates nothing, and its result is repeatable. */
public interface Kernels {
    /** What runs the arithmetic, for logs: "SIMD, 256 bits" or "scalar". */
    String description();

    /**
     * Sets {@code product} ({@code rows} by {@code columns}) to {@code left} ({@code rows} by {@code inner}) times
     * {@code right} ({@code inner} by {@code columns}). All are row-major from index 0, and may be longer than needed.
     */
    void multiply(float[] left, float[] right, float[] product, int rows, int inner, int columns);
}
