package dev.syrinx.plugins.kaldimodels.ivector;

import dev.syrinx.api.kernel.Kernels;
import java.util.Arrays;

/**
 * What a speaker's frames say of the i-vector w: their log-likelihood is {@code w' linear - w' quadratic w / 2}. Frames
 * are first summed by Gaussian, which is far cheaper, and those sums are folded in on demand. For one thread.
 */
final class SpeakerStatistics {
    private final Subspace subspace;
    private final Kernels kernels;
    private final double[] occupancies;
    /** By Gaussian, the weighted sum of the frames less its mean. Being centred, floats hold it well. */
    private final float[][] sums;

    private final double[] linear;
    /** The lower triangle. */
    private final double[] quadratic;

    private double count;

    SpeakerStatistics(Subspace subspace, Kernels kernels) {
        this.subspace = subspace;
        this.kernels = kernels;
        occupancies = new double[subspace.gaussians];
        sums = new float[subspace.gaussians][subspace.featureDimension];
        linear = new double[subspace.dimension];
        quadratic = new double[linear.length * (linear.length + 1) / 2];
    }

    void add(int gaussian, float weight, float[] frames, int start) {
        float[] sum = sums[gaussian];
        float[] mean = subspace.means[gaussian];
        for (int d = 0; d < sum.length; d++) {
            sum[d] += weight * (frames[start + d] - mean[d]);
        }
        occupancies[gaussian] += weight;
        count += weight;
    }

    /** Scales the statistics down, if their total weight is more than this. */
    void forgetBeyond(double most) {
        if (count > most) {
            fold();
            double scale = most / count;
            Arrays.setAll(linear, i -> scale * linear[i]);
            Arrays.setAll(quadratic, i -> scale * quadratic[i]);
            count = most;
        }
    }

    /**
     * The likeliest i-vector, by Cholesky's method. It is not finite if the quadratic term is not positive.
     *
     * @param maxCount the total weight beyond which the prior grows in step with the frames; 0 for none
     */
    float[] solve(double maxCount) {
        fold();
        double prior = maxCount > 0 ? Math.max(1, count / maxCount) : 1;
        int size = linear.length;
        double[][] factor = new double[size][];
        double[] solution = linear.clone();
        for (int i = 0, at = 0; i < size; at += ++i) {
            double[] row = Arrays.copyOfRange(quadratic, at, at + i + 1);
            for (int j = 0; j < i; j++) {
                row[j] = (row[j] - dot(row, factor[j], j)) / factor[j][j];
            }
            row[i] = Math.sqrt(row[i] + prior - dot(row, row, i));
            solution[i] = (solution[i] - dot(row, solution, i)) / row[i];
            factor[i] = row;
        }
        float[] ivector = new float[size];
        for (int i = size - 1; i >= 0; i--) {
            solution[i] /= factor[i][i];
            for (int j = 0; j < i; j++) {
                solution[j] -= factor[i][j] * solution[i];
            }
            ivector[i] = (float) solution[i];
        }
        return ivector;
    }

    private void fold() {
        float[] projected = new float[subspace.width];
        float[] precision = new float[quadratic.length];
        for (int g = 0; g < occupancies.length; g++) {
            if (occupancies[g] > 0) {
                subspace.projections[g].apply(sums[g], 0, sums[g].length, projected, 0, projected.length, 1);
                addTo(linear, projected);
                kernels.addScaled(precision, 0, (float) occupancies[g], subspace.precisions[g], 0, precision.length);
                occupancies[g] = 0;
                Arrays.fill(sums[g], 0);
            }
        }
        addTo(quadratic, precision);
    }

    private static void addTo(double[] totals, float[] terms) {
        for (int i = 0; i < totals.length; i++) {
            totals[i] += terms[i];
        }
    }

    private static double dot(double[] left, double[] right, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }
}
