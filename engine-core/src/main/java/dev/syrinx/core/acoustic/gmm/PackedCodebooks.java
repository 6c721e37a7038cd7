package dev.syrinx.core.acoustic.gmm;

import static dev.syrinx.core.base.kernel.GaussianKernels.GROUP;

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

    /** Up to {@link GaussianKernels#GROUP} consecutive states of one codebook are scored together. By state. */
    private final Group[] groups;

    /** By group and stream, in the kernel's layout. It is one array, so that the processor can fetch ahead. */
    private final float[] weights;

    private record Group(int first, int size, int weightsOffset) {}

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
        groups = new Group[mixtures.size()];
        int size = 0;
        for (int first = 0, end = 0; first < groups.length; first = end) {
            while (end < Math.min(groups.length, first + GROUP) && codebookOf[end] == codebookOf[first]) {
                end++;
            }
            Arrays.fill(groups, first, end, new Group(first, end - first, size));
            Codebook codebook = codebooks.get(codebookOf[first]);
            size = Math.addExact(size, GROUP * codebook.streams() * codebook.components());
        }
        weights = new float[size];
        for (int state = 0; state < groups.length; state++) {
            pack(mixtures.get(state).weights(), groups[state].weightsOffset() + state - groups[state].first());
        }
    }

    private void pack(float[] stateWeights, int offset) {
        for (int i = 0; i < stateWeights.length; i++) {
            weights[offset + GROUP * i] = stateWeights[i] < LEAST_WEIGHT ? 0 : stateWeights[i];
        }
    }

    BlockScores score(Features features) {
        int dimension = codebooks.get(0).dimension();
        FrameBlock block = new FrameBlock(features, dimension, kernels.blockFrames());
        @Nullable Densities[] byCodebook = new Densities[codebooks.size()];
        return new BlockScores(groups.length, block, new BlockScores.Rows() {
            @Override
            public void score(int state, int start, float[] totals, int offset) {
                Densities densities = byCodebook[codebookOf[state]];
                if (densities == null) {
                    densities = new Densities(codebookOf[state]);
                    byCodebook[codebookOf[state]] = densities;
                }
                densities.moveTo(block, start);
                densities.weigh(groups[state], totals, offset);
            }

            @Override
            public int firstOfGroup(int state) {
                return groups[state].first();
            }

            @Override
            public int groupSize(int first) {
                return groups[first].size();
            }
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
            rows = new float[packed.length][(components + GROUP) * logScales.length];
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

        void weigh(Group group, float[] totals, int offset) {
            for (int k = 0; k < group.size(); k++) {
                System.arraycopy(logScales, 0, totals, offset + k * logScales.length, logScales.length);
            }
            for (int s = 0; s < rows.length; s++) {
                kernels.addLogWeightedSums(
                        weights,
                        group.weightsOffset() + s * GROUP * components,
                        rows[s],
                        components,
                        totals,
                        offset,
                        group.size());
            }
        }
    }
}
