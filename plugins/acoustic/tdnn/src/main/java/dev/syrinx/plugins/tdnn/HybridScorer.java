package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.api.model.Scorer;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.plugins.network.Network;
import dev.syrinx.plugins.network.NetworkStream;
import dev.syrinx.plugins.network.training.Softmax;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Turns a network's outputs into scaled likelihoods (Bourlard and Morgan, 1994). Thread-safe. */
final class HybridScorer implements Scorer {
    private static final float[] NO_SUFFIX = {};

    /** An utterance is scored in blocks of so many outputs, each with its own context. */
    private static final int BLOCK_OUTPUTS = 512;

    /** Enough that a second pass over an utterance of usual length computes nothing. */
    private static final int KEPT_BLOCKS = 4;

    private final Network network;
    private final Kernels kernels;
    private final int stride;
    private final int states;
    private final int contextOutputs;
    private final float scale;

    /** What is added to each state's scaled log posterior. */
    private final float[] offsets;

    HybridScorer(TrainedNetwork trained, float scale, float priorScale, Kernels kernels) {
        this.kernels = kernels;
        this.scale = scale;
        stride = trained.stride();
        network = new Network(trained.graph(), trained.graph().last(), stride, kernels);
        states = trained.logPriors().length;
        contextOutputs = (trained.leftContext() + stride - 1) / stride;
        offsets = new float[states];
        kernels.addScaled(offsets, 0, -scale * priorScale, trained.logPriors(), 0, states);
    }

    @Override
    public StateScores score(Features features, Speaker speaker) {
        if (features.dimension() != network.inputDimension()) {
            throw new SyrinxException("The features have " + features.dimension() + " dimensions, and the model has "
                    + network.inputDimension() + ".");
        }
        return new LazyScores(features);
    }

    @Override
    public Optional<Live> begin() {
        NetworkStream stream = network.newStream();
        Rows rows = new Rows();
        return Optional.of(new Live() {
            private int waiting;

            @Override
            public StateScores accept(Features block, boolean last) {
                rows.scores.clear();
                stream.accept(block.values(), block.frames(), NO_SUFFIX, rows);
                waiting += block.frames();
                if (last) {
                    stream.finish(rows);
                    rows.scores.subList(waiting, rows.frames()).clear();
                }
                waiting -= rows.frames();
                return rows;
            }
        });
    }

    /** Collects the scores of the network's outputs. */
    private final class Rows implements NetworkStream.Sink, StateScores {
        final List<float[]> scores = new ArrayList<>();
        private final MatrixView posteriors = MatrixView.of(new float[states], 0, 1, states);

        @Override
        public void accept(float[] values, int offset) {
            for (int at = offset; at < offset + stride * states; at += states) {
                System.arraycopy(values, at, posteriors.values(), 0, states);
                float[] row = new float[states];
                Arrays.fill(row, (float) (-scale * Softmax.normalise(posteriors, 0, kernels)));
                kernels.addScaled(row, 0, scale, values, at, states);
                kernels.addScaled(row, 0, 1, offsets, 0, states);
                scores.add(row);
            }
        }

        @Override
        public int frames() {
            return scores.size();
        }

        @Override
        public float logLikelihood(int state, int frame) {
            return scores.get(frame)[state];
        }
    }

    /** Computes a block when one of its frames is first asked for, so memory does not grow with the utterance. */
    private final class LazyScores implements StateScores {
        private final Features features;
        private final NetworkStream stream = network.newStream();
        private final int blockFrames = BLOCK_OUTPUTS * stride;
        private final float[][][] blocks = new float[KEPT_BLOCKS][][];
        private final int[] numbers = new int[KEPT_BLOCKS];

        LazyScores(Features features) {
            this.features = features;
            Arrays.fill(numbers, -1);
        }

        @Override
        public int frames() {
            return features.frames();
        }

        @Override
        public float logLikelihood(int state, int frame) {
            return row(frame)[state];
        }

        @Override
        public void copy(int frame, int[] wanted, float[] into) {
            System.arraycopy(row(frame), 0, into, 0, states);
        }

        private float[] row(int frame) {
            int number = frame / blockFrames;
            int slot = number % KEPT_BLOCKS;
            if (numbers[slot] != number) {
                numbers[slot] = number;
                blocks[slot] = compute(number * blockFrames);
            }
            return blocks[slot][frame - number * blockFrames];
        }

        private float[][] compute(int start) {
            int first = Math.max(0, start - contextOutputs * stride);
            int end = Math.min(features.frames(), start + blockFrames + network.rightContext());
            Rows rows = new Rows();
            stream.acceptInChunks(features.between(first, end).values(), end - first, NO_SUFFIX, rows);
            stream.finish(rows);
            return rows.scores.subList(start - first, rows.frames()).toArray(float[][]::new);
        }
    }
}
