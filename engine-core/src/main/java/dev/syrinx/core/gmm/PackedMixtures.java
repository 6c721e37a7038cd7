package dev.syrinx.core.gmm;

import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.kernel.GaussianKernels;
import java.util.List;

/** Mixtures in the layout of the {@link GaussianKernels}. Immutable. */
public final class PackedMixtures {
    private final GaussianKernels kernels;
    private final int dimension;
    private final int mostComponents;
    private final float[][] gaussians;

    public PackedMixtures(List<Mixture> mixtures, GaussianKernels kernels) {
        this.kernels = kernels;
        dimension = mixtures.get(0).dimension();
        mostComponents = mixtures.stream().mapToInt(Mixture::components).max().orElseThrow();
        gaussians = mixtures.stream().map(PackedMixtures::pack).toArray(float[][]::new);
    }

    /** Lazy scores for one utterance. */
    public StateScores score(Features features) {
        return new BlockScores(this, new FrameBlock(features, this));
    }

    GaussianKernels kernels() {
        return kernels;
    }

    int dimension() {
        return dimension;
    }

    int states() {
        return gaussians.length;
    }

    int components(int state) {
        return gaussians[state].length / (2 * dimension + 1);
    }

    /** Room for the component scores of any state. */
    float[] newRows() {
        return new float[mostComponents * kernels.blockFrames()];
    }

    /** Scores each weighted component of a state into {@code rows}, and the mixture into {@code totals}. */
    void score(int state, float[] block, float[] rows, float[] totals, int totalsOffset) {
        kernels.scoreGaussians(gaussians[state], dimension, block, rows);
        if (components(state) == 1) {
            System.arraycopy(rows, 0, totals, totalsOffset, kernels.blockFrames());
        } else {
            kernels.logSumExp(rows, components(state), totals, totalsOffset);
        }
    }

    private static float[] pack(Mixture mixture) {
        int dimension = mixture.dimension();
        int stride = 2 * dimension + 1;
        float[] means = mixture.means();
        float[] variances = mixture.variances();
        float[] packed = new float[mixture.components() * stride];
        for (int component = 0; component < mixture.components(); component++) {
            double constant = Math.log(mixture.weight(component));
            for (int d = 0; d < dimension; d++) {
                double variance = variances[component * dimension + d];
                float scale = (float) Math.sqrt(0.5 / variance);
                packed[component * stride + 2 * d + 1] = scale;
                packed[component * stride + 2 * d + 2] = -scale * means[component * dimension + d];
                constant -= 0.5 * Math.log(2 * Math.PI * variance);
            }
            packed[component * stride] = (float) constant;
        }
        return packed;
    }
}
