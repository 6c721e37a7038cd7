package dev.syrinx.plugins.transforms;

import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Timeline;

/**
 * Takes out the mean, and perhaps the variance, that were measured on some stretch of audio. Immutable.
 *
 * @param priorSeconds less audio than this is topped up from the prior
 * @param components how many are normalised, from the first
 */
record Normaliser(Prior prior, double priorSeconds, boolean scalesVariance, int components, boolean countMute) {
    /** A component that varies less is constant but for rounding, which must not be magnified. */
    private static final double LEAST_VARIANCE = 1e-8;

    /** Normalises by the utterance's own frames. */
    Features byUtterance(Features features) {
        Moments moments = new Moments(features.dimension(), countMute);
        moments.addAll(features);
        return by(moments, features);
    }

    /** Normalises every frame by the same moments. */
    Features by(Moments moments, Features features) {
        Correction correction = new Correction(features);
        correction.estimate(moments, priorSeconds);
        for (int frame = 0; frame < features.frames(); frame++) {
            correction.apply(frame);
        }
        return correction.result();
    }

    /** Normalises each frame by itself and those of the last {@code windowSeconds}. */
    Features running(Features features, double windowSeconds) {
        Timeline timeline = features.timeline();
        Moments window = new Moments(features.dimension(), countMute);
        Correction correction = new Correction(features);
        int oldest = 0;
        for (int frame = 0; frame < features.frames(); frame++) {
            window.add(features, frame);
            while (timeline.centreSeconds(frame) - timeline.centreSeconds(oldest) > windowSeconds) {
                window.remove(features, oldest++);
            }
            correction.estimate(window, Math.min(priorSeconds, windowSeconds));
            correction.apply(frame);
        }
        return correction.result();
    }

    /** A copy of one utterance, with the shift and scale that are being applied to it. */
    private final class Correction {
        private final Features features;
        private final float[] values;
        private final double[] means;
        private final double[] scales;

        Correction(Features features) {
            this.features = features;
            values = features.values().clone();
            means = new double[Math.min(components, features.dimension())];
            scales = new double[means.length];
        }

        void estimate(Moments seen, double neededSeconds) {
            double share = prior.share(seen, neededSeconds);
            for (int d = 0; d < means.length; d++) {
                means[d] = prior.pooledMean(seen, share, d);
                double variance = scalesVariance ? prior.pooledVariance(seen, share, d) : 1;
                scales[d] = variance < LEAST_VARIANCE ? 1 : 1 / Math.sqrt(variance);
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
