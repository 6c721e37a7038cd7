package dev.syrinx.plugins.kaldimodels.ivector;

import dev.syrinx.plugins.numerics.Matrix;
import java.util.Arrays;
import java.util.Optional;

/**
 * What a speaker's frames say of the i-vector w: their log-likelihood is {@code w' linear - w' quadratic w / 2}. Frames
 * are first summed by Gaussian, which is far cheaper, and those sums are folded in on demand. For one thread.
 */
final class SpeakerStatistics {
    private final Subspace subspace;
    private final double[] occupancies;
    private final double[][] sums;
    private final double[] linear;
    /** The lower triangle. */
    private final double[] quadratic;

    private double count;

    SpeakerStatistics(Subspace subspace) {
        this.subspace = subspace;
        occupancies = new double[subspace.gaussians];
        sums = new double[subspace.gaussians][subspace.featureDimension];
        linear = new double[subspace.dimension];
        quadratic = new double[linear.length * (linear.length + 1) / 2];
    }

    void add(int gaussian, double weight, float[] frames, int start) {
        double[] sum = sums[gaussian];
        for (int d = 0; d < sum.length; d++) {
            sum[d] += weight * frames[start + d];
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
     * The likeliest i-vector, less the prior's mean; empty if the equations are singular.
     *
     * @param maxCount the total weight beyond which the prior grows in step with the frames; 0 for none
     */
    Optional<float[]> solve(double maxCount) {
        fold();
        int size = linear.length;
        double prior = maxCount > 0 ? Math.max(1, count / maxCount) : 1;
        double[] precision = quadratic.clone();
        for (int i = 0; i < size; i++) {
            precision[i * (i + 3) / 2] += prior;
        }
        // Moving the origin to the prior's mean takes the first column of the quadratic term out of the linear one.
        Matrix centred =
                Matrix.of(size, 1, (i, column) -> linear[i] - subspace.priorOffset * quadratic[i * (i + 1) / 2]);
        return Matrix.symmetric(precision).solve(centred).map(solution -> {
            float[] ivector = new float[size];
            for (int i = 0; i < size; i++) {
                ivector[i] = (float) solution.get(i, 0);
            }
            return ivector;
        });
    }

    private void fold() {
        for (int g = 0; g < occupancies.length; g++) {
            if (occupancies[g] > 0) {
                subspace.add(g, occupancies[g], sums[g], linear, quadratic);
                occupancies[g] = 0;
                Arrays.fill(sums[g], 0);
            }
        }
    }
}
