package dev.syrinx.plugins.transforms;

import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Moments;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Removes a measured mean, and optionally normalises the variance. Immutable.
 *
 * @param prior the moments of the training data, if the stage was fitted
 * @param priorSeconds the statistics of less audio than this are smoothed with the prior
 * @param windowSeconds how far back a stream is measured
 * @param components how many are normalised, from the first
 */
record Normaliser(
        Optional<Moments> prior,
        double priorSeconds,
        double windowSeconds,
        boolean scalesVariance,
        int components,
        boolean countMute,
        Reporter reporter) {
    /** A component with less variance is constant apart from rounding errors, which must not be amplified. */
    private static final double MIN_VARIANCE = 1e-8;
    /** Digital silence lies so far from speech that this share of it moves the mean enough to cause errors. */
    private static final double HARMFUL_MUTE_SHARE = 0.05;

    /** Normalises by the utterance's own frames. */
    Features byUtterance(Features features) {
        CmvnStatistics statistics = new CmvnStatistics(features.dimension(), countMute);
        statistics.addAll(features);
        return by(statistics, features);
    }

    /** Normalises every frame with the same statistics. */
    Features by(CmvnStatistics statistics, Features features) {
        Correction correction = new Correction(features);
        correction.estimate(statistics, priorSeconds);
        for (int frame = 0; frame < features.frames(); frame++) {
            correction.apply(frame);
        }
        return correction.result();
    }

    /** Normalises each block of a stream with the statistics of the last seconds, up to the end of that block. */
    UnaryOperator<Features> byRecentBlocks() {
        Window window = new Window();
        return block -> {
            for (int frame = 0; frame < block.frames(); frame++) {
                window.add(block, frame);
            }
            return by(window.statistics(block), block);
        };
    }

    /** Normalises each frame of a stream with the statistics of the last seconds, up to and including that frame. */
    UnaryOperator<Features> running() {
        Window window = new Window();
        return block -> {
            Correction correction = new Correction(block);
            for (int frame = 0; frame < block.frames(); frame++) {
                window.add(block, frame);
                correction.estimate(window.statistics(block), Math.min(priorSeconds, windowSeconds));
                correction.apply(frame);
            }
            return correction.result();
        };
    }

    /** The statistics of the latest frames of a stream. */
    private final class Window {

        private final Queue<Features> blocks = new ArrayDeque<>();

        /** The first frame of the first block that is still in the window. */
        private int oldest;

        private @Nullable CmvnStatistics sum;

        /** Frames come in order of time. */
        void add(Features block, int frame) {
            if (frame == 0) {
                blocks.add(block);
            }
            CmvnStatistics statistics = statistics(block);
            statistics.add(block, frame);
            double now = block.timeline().centreSeconds(frame);
            while (now - blocks.element().timeline().centreSeconds(oldest) > windowSeconds) {
                statistics.remove(blocks.element(), oldest++);
                if (oldest == blocks.element().frames()) {
                    blocks.remove();
                    oldest = 0;
                }
            }
        }

        CmvnStatistics statistics(Features block) {
            sum = sum == null ? new CmvnStatistics(block.dimension(), countMute) : sum;
            return sum;
        }
    }

    private void warnOfCountedSilence(Features features) {
        if (countMute
                && IntStream.range(0, features.frames())
                                .filter(features.timeline()::isMute)
                                .count()
                        > HARMFUL_MUTE_SHARE * features.frames()) {
            reporter.warn("Some audio has stretches of digital silence (zeros). This front end takes them into the mean"
                    + " that it removes, as HTK's _Z does (cmvn:count-mute=true), so expect wrong words there. Cut"
                    + " them off, or use segments that leave them out.");
        }
    }

    /** A copy of one utterance, with the shift and scale that are being applied to it. */
    private final class Correction {
        private final Features features;
        private final float[] values;
        private final Moments pool;
        private final double[] means;
        private final double[] scales;

        Correction(Features features) {
            this.features = features;
            warnOfCountedSilence(features);
            values = features.values().clone();
            pool = new Moments(features.dimension());
            means = new double[Math.min(components, features.dimension())];
            scales = new double[means.length];
        }

        void estimate(CmvnStatistics seen, double neededSeconds) {
            CmvnStatistics.clear(pool);
            double priorShare =
                    prior.isPresent() && neededSeconds > 0 ? Math.max(0, 1 - seen.seconds() / neededSeconds) : 0;
            addToPool(seen.moments(), 1 - priorShare);
            if (priorShare > 0) {
                addToPool(prior.orElseThrow(), priorShare);
            }
            boolean known = pool.count() > 0;
            for (int d = 0; d < means.length; d++) {
                means[d] = known ? pool.mean(d) : 0;
                double variance = known && scalesVariance ? pool.variance(d) : 1;
                scales[d] = variance < MIN_VARIANCE ? 1 : 1 / Math.sqrt(variance);
            }
        }

        private void addToPool(Moments part, double share) {
            if (part.dimension() != pool.dimension()) {
                throw new SyrinxException(
                        "cmvn has statistics of dimension " + part.dimension() + " for features of dimension "
                                + pool.dimension() + ". Train the model again with these plugins.");
            }
            if (part.count() > 0) {
                pool.add(part, share / part.count());
            }
        }

        void apply(int frame) {
            int start = frame * features.dimension();
            for (int d = 0; d < means.length; d++) {
                values[start + d] = (float) ((values[start + d] - means[d]) * scales[d]);
            }
        }

        Features result() {
            return new Features(values, features.dimension(), features.timeline());
        }
    }
}
