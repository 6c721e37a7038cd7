package dev.syrinx.core.acoustic.gmm;

import dev.syrinx.api.model.Covariance;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.base.kernel.GaussianKernels;
import java.util.BitSet;
import java.util.List;

/** Mixtures with Gaussians of their own, in the layout of the {@link GaussianKernels}. Immutable. */
public final class PackedMixtures {
    private final GaussianKernels kernels;
    private final int dimension;
    private final int mostComponents;
    /** One array for all states, so that the processor can fetch ahead from one to the next. */
    private final float[] gaussians;

    private final int[] offsets;
    private final int[] components;
    private final BitSet full = new BitSet();

    public PackedMixtures(List<Mixture> mixtures, GaussianKernels kernels) {
        if (mixtures.get(0).codebook().isPresent()) {
            throw new FatalException("The states of this model share codebooks. It can decode and align, but its"
                    + " Gaussians cannot be trained or adapted.");
        }
        this.kernels = kernels;
        dimension = mixtures.get(0).dimension();
        mostComponents = mixtures.stream().mapToInt(Mixture::components).max().orElseThrow();
        offsets = new int[mixtures.size()];
        gaussians = new float
                [Math.toIntExact(mixtures.stream().mapToLong(Packing::size).sum())];
        components = mixtures.stream().mapToInt(Mixture::components).toArray();
        for (int state = 0, at = 0; state < offsets.length; state++) {
            float[] packed = Packing.of(mixtures.get(state));
            System.arraycopy(packed, 0, gaussians, at, packed.length);
            offsets[state] = at;
            at += packed.length;
            full.set(state, mixtures.get(state).covariance() == Covariance.FULL);
        }
    }

    /** Lazy scores for one utterance. */
    public StateScores score(Features features) {
        return inBlocks(features);
    }

    BlockScores inBlocks(Features features) {
        FrameBlock block = new FrameBlock(features, dimension, kernels.blockFrames());
        float[] rows = newRows();
        return new BlockScores(
                states(), block, (state, start, totals, at) -> score(state, block.startingAt(start), rows, totals, at));
    }

    GaussianKernels kernels() {
        return kernels;
    }

    int dimension() {
        return dimension;
    }

    int states() {
        return offsets.length;
    }

    int components(int state) {
        return components[state];
    }

    boolean hasFullCovariances() {
        return !full.isEmpty();
    }

    /** Returns a buffer that can hold the component scores of any state. */
    float[] newRows() {
        return new float[(mostComponents + 1) * kernels.blockFrames()];
    }

    /**
     * Scores a state into {@code totals}. With several components, {@code rows} get their terms and then the sum of
     * those, all on one scale.
     */
    void score(int state, float[] block, float[] rows, float[] totals, int totalsOffset) {
        if (full.get(state)) {
            kernels.scoreFullGaussians(gaussians, offsets[state], components[state], dimension, block, rows);
        } else {
            kernels.scoreGaussians(gaussians, offsets[state], components[state], dimension, block, rows);
        }
        if (components(state) == 1) {
            System.arraycopy(rows, 0, totals, totalsOffset, kernels.blockFrames());
        } else {
            kernels.logSumExp(rows, components(state), totals, totalsOffset);
        }
    }
}
