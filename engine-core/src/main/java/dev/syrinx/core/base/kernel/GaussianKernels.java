package dev.syrinx.core.base.kernel;

import dev.syrinx.api.extension.Services;
import dev.syrinx.api.kernel.Kernels;

/**
 * The kernels behind mixtures.
 *
 * <p>They work on a <em>block</em> of {@link #blockFrames} frames, stored with the frames across the SIMD lanes:
 * dimension d of frame i is at {@code d * blockFrames + i}. Every operation is then lane-wise, so nothing is reduced
 * across lanes, no dimension leaves a tail, and a frame's result depends neither on its neighbours nor on vector width.
 *
 * <p>A Gaussian is {@code 2 * dimension + 1} floats: a constant c, and an a and a b for each dimension, with the log
 * density {@code c - sum((a * x + b)^2)}. That takes two multiply-adds a dimension, as the expanded {@code w . [x, x *
 * x]} does, but needs half the frame loads and loses no digits when a mean is large beside its deviation. Gaussians lie
 * in groups of {@link #GROUP}, of which a mixture's last may be smaller: the group's constants, then for each dimension
 * each Gaussian's a and b. So memory is read in one run.
 *
 * <p>With a full covariance the log density is {@code c - |A x + b|^2}, where A is lower triangular. After c come the
 * rows in bands of {@link #BAND}: a band's b, then each of its columns that reaches the diagonal, padded with zeros.
 */
public interface GaussianKernels extends Kernels {
    /** The diagonal Gaussians that are worked on together. */
    int GROUP = 4;

    /** The rows of a full Gaussian that are worked on together. */
    int BAND = 4;

    /** Terms more than this many powers of two below the peak no longer change a float sum. */
    int LEAST_EXPONENT = -60;

    /** How many floats a Gaussian with a full covariance takes. */
    static int fullStride(int dimension) {
        int floats = 1;
        for (int top = 0; top < dimension; top += BAND) {
            floats += BAND * (1 + Math.min(dimension, top + BAND));
        }
        return floats;
    }

    /** A power of two. */
    int blockFrames();

    /** Scores the Gaussians from {@code offset} on a block, giving one row of {@link #blockFrames} scores for each. */
    void scoreGaussians(float[] gaussians, int offset, int count, int dimension, float[] block, float[] rows);

    /** The same for Gaussians with full covariances. */
    void scoreFullGaussians(float[] gaussians, int offset, int count, int dimension, float[] block, float[] rows);

    /**
     * Sets one row of {@code out}, from {@code outOffset}, to the log of the summed exponentials of the first rows. The
     * rows are left as by {@link #exponentiate}.
     */
    void logSumExp(float[] rows, int rowCount, float[] out, int outOffset);

    /**
     * Replaces each score in the first rows by the exponential of its distance below its frame's highest, but no less
     * than 2^{@link #LEAST_EXPONENT}. Sets {@code peaks} to the highest scores, and the next row to the sums.
     */
    void exponentiate(float[] rows, int rowCount, float[] peaks);

    /**
     * Adds to each of up to {@link #GROUP} rows of {@code out} the log of a positive, weighted sum of the first rows.
     * The weights go row by row, {@link #GROUP} to a row. The next {@link #GROUP} rows are scratch space.
     */
    void addLogWeightedSums(
            float[] weights, int weightsOffset, float[] rows, int rowCount, float[] out, int outOffset, int sums);

    /** Adds {@code weight * values} to {@code sums} from {@code offset}. */
    void addScaled(double[] sums, int offset, double weight, double[] values);

    /** The kernels of an engine. */
    static GaussianKernels of(Services services) {
        return (GaussianKernels) services.kernels();
    }
}
