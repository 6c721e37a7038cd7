package dev.syrinx.api.kernel;

/** Which implementation of the {@link Kernels} to use. */
public enum KernelChoice {
    /** SIMD if it would be fast on this JVM; otherwise scalar, with a warning that gives the reason. */
    AUTO,
    /** SIMD, or an error. */
    SIMD,
    /** Plain loops. */
    SCALAR
}
