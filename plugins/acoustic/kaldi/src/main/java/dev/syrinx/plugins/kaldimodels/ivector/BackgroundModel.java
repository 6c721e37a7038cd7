package dev.syrinx.plugins.kaldimodels.ivector;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import dev.syrinx.plugins.kaldimodels.features.KaldiConfig;
import dev.syrinx.plugins.kaldimodels.gmm.DiagonalGmm;
import java.nio.file.Path;

/** The universal background model, which shares each frame among its few likeliest Gaussians. Immutable. */
final class BackgroundModel {
    private static final int BLOCK = 32;

    final int gaussians;
    final int dimension;

    /** A column for each Gaussian, whose product with (x, x squared, 1) is its log-likelihood. */
    private final float[] weights;

    private final int mostSelected;
    private final double leastPosterior;
    private final Kernels kernels;

    /** Receives a Gaussian's share of a frame. */
    @FunctionalInterface
    interface PosteriorVisitor {
        void visit(int frame, int gaussian, double posterior);
    }

    BackgroundModel(Path file, KaldiConfig options, Kernels kernels) {
        Mixture mixture = KaldiInput.read(file, "the background model", DiagonalGmm::read);
        this.kernels = kernels;
        gaussians = mixture.components();
        dimension = mixture.dimension();
        mostSelected = Math.min(gaussians, options.integer("num-gselect", 5, 1, Integer.MAX_VALUE));
        leastPosterior = options.real("min-post", 0.025, 0, 0.5);
        weights = new float[(2 * dimension + 1) * gaussians];
        for (int g = 0; g < gaussians; g++) {
            for (int d = 0; d < dimension; d++) {
                weights[d * gaussians + g] = mixture.mean(g, d) / mixture.variance(g, d);
                weights[(dimension + d) * gaussians + g] = -0.5f / mixture.variance(g, d);
            }
            weights[2 * dimension * gaussians + g] = (float) DiagonalGmm.logConstant(mixture, g);
        }
    }

    /** Holds the buffers of one thread. */
    final class Selector {
        private final int width = 2 * dimension + 1;
        private final float[] expanded = new float[BLOCK * width];
        private final float[] logLikelihoods = new float[BLOCK * gaussians];
        /** The likeliest Gaussians of a frame, best first, and their log-likelihoods. */
        private final int[] selected = new int[mostSelected];

        private final float[] scores = new float[mostSelected];
        private final double[] shares = new double[mostSelected];

        /** Visits the posteriors of each frame, which sum to one. */
        void visit(float[] frames, PosteriorVisitor visitor) {
            int count = frames.length / dimension;
            for (int first = 0; first < count; first += BLOCK) {
                int rows = Math.min(BLOCK, count - first);
                for (int row = 0; row < rows; row++) {
                    expand(frames, (first + row) * dimension, row * width);
                }
                kernels.multiply(expanded, weights, logLikelihoods, rows, width, gaussians);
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
            expanded[to + 2 * dimension] = 1;
        }

        /** Returns how many were selected. It passes over those too far below the best so far to survive pruning. */
        private int select(int start) {
            float beam = (float) Math.log(leastPosterior);
            float threshold = Float.NEGATIVE_INFINITY;
            int count = 0;
            for (int g = 0; g < gaussians; g++) {
                float score = logLikelihoods[start + g];
                if (score > threshold) {
                    count = Math.min(count + 1, mostSelected);
                    insert(g, score, count - 1);
                    threshold = Math.max(scores[0] + beam, count == mostSelected ? scores[count - 1] : threshold);
                }
            }
            while (count > 1 && scores[count - 1] <= scores[0] + beam) {
                count--;
            }
            return count;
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
