package dev.syrinx.plugins.kaldimodels.features;

import java.util.Arrays;

/**
 * Which moments are normalised, as in {@code cmvn_opts} and {@code online_cmvn.conf}. Kaldi's statistics for them are
 * two rows of {@code dimension + 1}: the sums and then the count, and the sums of squares. Immutable.
 */
public final class CmvnOptions {
    private static final double VARIANCE_FLOOR = 1e-20;

    private final boolean variances;
    private final boolean[] normalised;

    /** Reads the options that the two files share. */
    public CmvnOptions(KaldiConfig config, int dimension) {
        boolean means = config.flag("norm-means", true);
        variances = config.flag("norm-vars", false);
        if (variances && !means) {
            throw config.error("norm-vars", "needs --norm-means=true.");
        }
        normalised = new boolean[dimension];
        Arrays.fill(normalised, means);
        for (int skipped : config.integers("skip-dims", 0, dimension - 1)) {
            normalised[skipped] = false;
        }
    }

    /** Empty statistics. They have the second row only if it is needed. */
    public double[] newStatistics() {
        return new double[(variances ? 2 : 1) * (normalised.length + 1)];
    }

    /** Adds the frame at {@code start} to some statistics, or with a weight of -1 takes it out. */
    public void add(float[] frames, int start, double weight, double[] statistics) {
        int dimension = normalised.length;
        for (int d = 0; d < dimension; d++) {
            statistics[d] += weight * frames[start + d];
        }
        statistics[dimension] += weight;
        for (int d = 0; variances && d < dimension; d++) {
            statistics[dimension + 1 + d] += weight * frames[start + d] * frames[start + d];
        }
    }

    /** Normalises the frame at {@code start} in place, by statistics whose count is positive. */
    public void apply(double[] statistics, float[] frames, int start) {
        int dimension = normalised.length;
        double share = 1 / statistics[dimension];
        for (int d = 0; d < dimension; d++) {
            if (normalised[d]) {
                double mean = share * statistics[d];
                double value = frames[start + d] - mean;
                if (variances) {
                    value /= Math.sqrt(Math.max(VARIANCE_FLOOR, share * statistics[dimension + 1 + d] - mean * mean));
                }
                frames[start + d] = (float) value;
            }
        }
    }
}
