package dev.syrinx.plugins.kaldimodels.gmm;

import dev.syrinx.api.model.Mixture;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import dev.syrinx.plugins.kaldi.io.Matrix;
import dev.syrinx.plugins.kaldimodels.features.FiniteInput;

/** Reads Kaldi's {@code DiagGMM}, which holds the weights, the means over the variances, and the inverse variances. */
public final class DiagonalGmm {
    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    private DiagonalGmm() {}

    public static Mixture read(KaldiInput in) {
        expectEither(in, "<DiagGMM>", "<DiagGMMBegin>");
        float[] constants = new float[0];
        if (expectEither(in, "<GCONSTS>", "<WEIGHTS>")) {
            constants = in.readVector();
            in.expect("<WEIGHTS>");
        }
        float[] weights = FiniteInput.checked(in.readVector(), in);
        Matrix scaledMeans = FiniteInput.checked(in.expect("<MEANS_INVVARS>").readMatrix(), in);
        Matrix precisions = FiniteInput.checked(in.expect("<INV_VARS>").readMatrix(), in);
        expectEither(in, "</DiagGMM>", "<DiagGMMEnd>");
        if (weights.length == 0
                || scaledMeans.rows() != weights.length
                || precisions.rows() != weights.length
                || precisions.columns() != scaledMeans.columns()) {
            throw in.bytes()
                    .fault("has a mixture of " + weights.length + " weights, " + scaledMeans.rows() + " by "
                            + scaledMeans.columns() + " means and " + precisions.rows() + " by " + precisions.columns()
                            + " variances");
        }
        Mixture mixture = mixture(weights, scaledMeans.values(), precisions.values(), in);
        // Kaldi works the constants out again, so text that was edited may have stale ones.
        if (in.isBinary()) {
            check(constants, mixture, in);
        }
        return mixture;
    }

    /** The log of a component's weighted density at the origin. */
    public static double logConstant(Mixture mixture, int component) {
        int dimension = mixture.dimension();
        double sum = dimension * LOG_TWO_PI;
        for (int d = 0; d < dimension; d++) {
            double mean = mixture.mean(component, d);
            double variance = mixture.variance(component, d);
            sum += Math.log(variance) + mean * mean / variance;
        }
        return Math.log(mixture.weight(component)) - sum / 2;
    }

    private static Mixture mixture(float[] weights, float[] scaledMeans, float[] precisions, KaldiInput in) {
        float[] means = new float[precisions.length];
        float[] variances = new float[precisions.length];
        for (int i = 0; i < precisions.length; i++) {
            if (precisions[i] <= 0) {
                throw in.bytes().fault("has a variance that is not positive");
            }
            variances[i] = 1 / precisions[i];
            means[i] = scaledMeans[i] / precisions[i];
        }
        for (int component = 0; component < weights.length; component++) {
            if (weights[component] < 0) {
                throw in.bytes().fault("has a negative weight");
            }
            weights[component] = Math.max(weights[component], Float.MIN_NORMAL);
        }
        return new Mixture(weights, FiniteInput.checked(means, in), FiniteInput.checked(variances, in));
    }

    /** The constants follow from all the other numbers, and so serve as the checksums that the format lacks. */
    private static void check(float[] constants, Mixture mixture, KaldiInput in) {
        if (constants.length != 0 && constants.length != mixture.components()) {
            throw in.bytes().fault("has " + constants.length + " constants for " + mixture.components() + " Gaussians");
        }
        for (int component = 0; component < constants.length; component++) {
            double expected = logConstant(mixture, component);
            if (mixture.weight(component) > Float.MIN_NORMAL
                    && !(Math.abs(constants[component] - expected) < 0.01 + 1e-4 * Math.abs(expected))) {
                throw in.bytes().fault("has a Gaussian whose numbers do not agree with each other");
            }
        }
    }

    /** Whether the next token is the first of the two. */
    private static boolean expectEither(KaldiInput in, String first, String second) {
        String token = in.token();
        if (!token.equals(first) && !token.equals(second)) {
            throw in.unexpected(token, first);
        }
        return token.equals(first);
    }
}
