package dev.syrinx.plugins.kaldimodels.ivector;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.PackedAffine;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import dev.syrinx.plugins.kaldimodels.features.KaldiConfig;
import dev.syrinx.plugins.kaldimodels.gmm.DiagonalGmm;
import java.nio.file.Path;

/** The universal background model, which shares each frame among its few likeliest Gaussians. Immutable. */
final class BackgroundModel {
    private static final int BLOCK = 12;

    final int gaussians;
    final int dimension;

    /** From a frame and its squares to each Gaussian's log-likelihood. */
    private final PackedAffine scorer;

    private final int mostSelected;
    private final double leastPosterior;

    /** Receives a Gaussian's share of a frame. */
    @FunctionalInterface
    interface PosteriorVisitor {
        void visit(int frame, int gaussian, double posterior);
    }

    BackgroundModel(Path file, KaldiConfig options, Kernels kernels) {
        Mixture mixture = KaldiInput.read(file, "the background model", DiagonalGmm::read);

        gaussians = mixture.components();
        dimension = mixture.dimension();
        mostSelected = Math.min(gaussians, options.integer("num-gselect", 5, 1, Integer.MAX_VALUE));
        leastPosterior = options.real("min-post", 0.025, 0, 0.5);
        float[] weights = new float[gaussians * 2 * dimension];
        float[] constants = new float[gaussians];
        for (int g = 0; g < gaussians; g++) {
            for (int d = 0; d < dimension; d++) {
                weights[2 * g * dimension + d] = mixture.mean(g, d) / mixture.variance(g, d);
                weights[(2 * g + 1) * dimension + d] = -0.5f / mixture.variance(g, d);
            }
            constants[g] = (float) DiagonalGmm.logConstant(mixture, g);
        }
        scorer = kernels.pack(weights, constants);
    }

    /** Holds the buffers of one thread. */
    final class Selector {
        private final int width = 2 * dimension;
        private final float[] expanded = new float[BLOCK * width];
        private final float[] logLikelihoods = new float[BLOCK * gaussians];
        /** The likeliest Gaussians of a frame, best first, and their log-likelihoods. */
        private final int[] selected = new int[mostSelected];

        private final float[] scores = new float[mostSelected];
        private final double[] shares = new double[mostSelected];
        private final float beam = (float) Math.log(leastPosterior);

        /** Visits the posteriors of each frame, which sum to one. */
        void visit(float[] frames, PosteriorVisitor visitor) {
            int count = frames.length / dimension;
            for (int first = 0; first < count; first += BLOCK) {
                int rows = Math.min(BLOCK, count - first);
                for (int row = 0; row < rows; row++) {
                    expand(frames, (first + row) * dimension, row * width);
                }
                scorer.apply(expanded, 0, width, logLikelihoods, 0, gaussians, rows);
                for (int row = 0; row < rows; row++) {
                    share(select(row * gaussians), first + row, visitor);
                }
            }
        }

        private void expand(float[] frames, int from, int to) {
            for (int d = 0; d < dimension; d++) {
                float x = frames[from + d];
                expanded[to + d] = x;
                expanded[to + dimension + d] = x * x;
            }
        }

        /**
         * Returns how many were selected. It passes over Gaussians too far below the best so far to survive pruning.
         * The last frame's best is usually good again, so starting from it passes over nearly all.
         */
        private int select(int start) {
            int end = start + gaussians;
            float threshold = Math.nextDown(logLikelihoods[start + selected[0]] + beam);
            int count = 0;
            for (int at = nextAbove(threshold, start, end); at < end; at = nextAbove(threshold, at + 1, end)) {
                count = Math.min(count + 1, mostSelected);
                insert(at - start, logLikelihoods[at], count - 1);
                threshold = Math.max(threshold, scores[0] + beam);
                if (count == mostSelected) {
                    threshold = Math.max(threshold, scores[count - 1]);
                }
            }
            while (count > 1 && scores[count - 1] <= scores[0] + beam) {
                count--;
            }
            return count;
        }

        private int nextAbove(float threshold, int from, int end) {
            for (int at = from; at < end; at++) {
                if (logLikelihoods[at] > threshold) {
                    return at;
                }
            }
            return end;
        }

        private void insert(int gaussian, float score, int last) {
            int at = last;
            for (; at > 0 && scores[at - 1] < score; at--) {
                scores[at] = scores[at - 1];
                selected[at] = selected[at - 1];
            }
            scores[at] = score;
            selected[at] = gaussian;
        }

        private void share(int candidates, int frame, PosteriorVisitor visitor) {
            double total = 0;
            for (int i = 0; i < candidates; i++) {
                shares[i] = i == 0 ? 1 : Math.exp(scores[i] - scores[0]);
                total += shares[i];
            }
            double cutoff = leastPosterior * total;
            int count = candidates;
            while (count > 1 && shares[count - 1] < cutoff) {
                total -= shares[--count];
            }
            for (int i = 0; i < count; i++) {
                visitor.visit(frame, selected[i], shares[i] / total);
            }
        }
    }
}
