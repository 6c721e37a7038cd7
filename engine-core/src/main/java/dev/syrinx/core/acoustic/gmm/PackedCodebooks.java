package dev.syrinx.core.acoustic.gmm;

import dev.syrinx.api.model.Codebook;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.base.kernel.GaussianKernels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Mixtures that share codebooks, in the layout of the {@link GaussianKernels}. A codebook's densities are worked out
 * once for a block, and a state then costs one multiply-add for each Gaussian. So every Gaussian is used, where other
 * engines keep only the top few. Immutable.
 */
final class PackedCodebooks {
    /** Smaller weights count as nothing, since their products would be subnormal, and slow. */
    private static final float LEAST_WEIGHT = 0x1p-60f;

    private final GaussianKernels kernels;
    private final List<Codebook> codebooks;

    /** By codebook and stream. */
    private final float[][][] gaussians;

    /** By state. */
    private final int[] codebookOf;

    private final float[][] weights;

    PackedCodebooks(List<Mixture> mixtures, GaussianKernels kernels) {
        this.kernels = kernels;
        codebooks = Codebook.of(mixtures);
        gaussians = codebooks.stream().map(Packing::of).toArray(float[][][]::new);
        Map<Codebook, Integer> numbers = new HashMap<>();
        codebooks.forEach(codebook -> numbers.put(codebook, numbers.size()));
        codebookOf = mixtures.stream()
                .mapToInt(mixture ->
                        Objects.requireNonNull(numbers.get(mixture.codebook().orElseThrow())))
                .toArray();
        weights = mixtures.stream().map(PackedCodebooks::weightsOf).toArray(float[][]::new);
    }

    private static float[] weightsOf(Mixture mixture) {
        float[] weights = mixture.weights();
        for (int i = 0; i < weights.length; i++) {
            weights[i] = weights[i] < LEAST_WEIGHT ? 0 : weights[i];
        }
        return weights;
    }

    BlockScores score(Features features) {
        int dimension = codebooks.get(0).dimension();
        FrameBlock block = new FrameBlock(features, dimension, kernels.blockFrames());
        @Nullable Densities[] byCodebook = new Densities[codebooks.size()];
        return new BlockScores(weights.length, block, (state, start, totals, offset) -> {
            Densities densities = byCodebook[codebookOf[state]];
            if (densities == null) {
                densities = new Densities(codebookOf[state]);
                byCodebook[codebookOf[state]] = densities;
            }
            densities.moveTo(block, start);
            densities.weigh(weights[state], totals, offset);
        });
    }

    /** The densities of one codebook's Gaussians on one block, each divided by the highest of its stream. */
    private final class Densities {
        private final Codebook codebook;
        private final float[][] packed;
        private final int components;
        private final float[][] rows;

        /** The log of the product of those divisors. */
        private final float[] logScales = new float[kernels.blockFrames()];

        private final float[] peaks = new float[logScales.length];
        private final float[] stream;
        private long serial = -1;

        Densities(int number) {
            codebook = codebooks.get(number);
            packed = gaussians[number];
            components = codebook.components();
            rows = new float[packed.length][(components + 1) * logScales.length];
            stream = new float[codebook.dimension() * logScales.length];
        }

        void moveTo(FrameBlock block, int frame) {
            if (block.serial(frame) == serial) {
                return;
            }
            serial = block.serial(frame);
            Arrays.fill(logScales, 0);
            for (int s = 0; s < packed.length; s++) {
                int first = codebook.streamStart(s);
                int width = codebook.streamStart(s + 1) - first;
                System.arraycopy(
                        block.startingAt(frame), first * logScales.length, stream, 0, width * logScales.length);
                kernels.scoreGaussians(packed[s], 0, components, width, stream, rows[s]);
                kernels.exponentiate(rows[s], components, peaks);
                for (int lane = 0; lane < peaks.length; lane++) {
                    logScales[lane] += peaks[lane];
                }
            }
        }

        void weigh(float[] stateWeights, float[] totals, int offset) {
            System.arraycopy(logScales, 0, totals, offset, logScales.length);
            for (int s = 0; s < rows.length; s++) {
                kernels.addLogWeightedSum(stateWeights, s * components, rows[s], components, totals, offset);
            }
        }
    }
}
