package dev.syrinx.plugins.transforms;

import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import java.util.Arrays;

/**
 * HTK's regression: d[t] = sum over k of k (c[t+k] - c[t-k]) / (2 sum over k of k^2), with the first and last frames
 * repeated beyond the ends. The slope is per frame, however the frames are spaced.
 */
final class Deltas implements Processor.Local {
    /** How second derivatives are estimated. */
    enum Acceleration {
        /** As the slope of the slopes. */
        REGRESSION,
        /** As the curvature of a parabola fitted to the static features. */
        POLYNOMIAL
    }

    /** The frames on each side, for each order. */
    private final int[] windows;

    private final Acceleration acceleration;
    private final boolean dropEnergy;

    Deltas(int[] windows, Acceleration acceleration, boolean dropEnergy) {
        this.acceleration = acceleration;
        this.windows = windows;
        this.dropEnergy = dropEnergy;
    }

    @Override
    public int reach() {
        return Arrays.stream(windows).sum();
    }

    @Override
    public Features apply(Features features, Speaker speaker) {
        int width = features.dimension();
        int statics = dropEnergy ? width - 1 : width;
        int dimension = statics + windows.length * width;
        float[] values = new float[Math.multiplyExact(features.frames(), dimension)];
        for (int frame = 0; frame < features.frames(); frame++) {
            System.arraycopy(features.values(), frame * width, values, frame * dimension, statics);
        }
        Columns input = new Columns(features.values(), 0, width);
        Columns source = input;
        for (int order = 0; order < windows.length; order++) {
            Columns target = new Columns(values, statics + order * width, dimension);
            for (int frame = 0; frame < features.frames(); frame++) {
                if (order == 1 && acceleration == Acceleration.POLYNOMIAL) {
                    fitParabola(input, target, width, frame, features.frames() - 1, windows[order]);
                } else {
                    regress(source, target, width, frame, features.frames() - 1, windows[order]);
                }
            }
            source = target;
        }
        return new Features(values, dimension, features.timeline());
    }

    private static void regress(Columns source, Columns target, int width, int frame, int lastFrame, int window) {
        float denominator = window * (window + 1) * (2 * window + 1) / 3f;
        float[] from = source.values;
        float[] to = target.values;
        int start = target.start(frame);
        for (int k = 1; k <= window; k++) {
            int later = source.start(Math.min(frame + k, lastFrame));
            int earlier = source.start(Math.max(frame - k, 0));
            float weight = k / denominator;
            for (int d = 0; d < width; d++) {
                to[start + d] += weight * (from[later + d] - from[earlier + d]);
            }
        }
    }

    /**
     * Nilsson and Ejnarsson (2002), equation 3.40, with its sums of powers in closed form. The weights sum to zero, so
     * they are applied to differences from the middle frame, which avoids the rounding errors of a large mean.
     */
    private static void fitParabola(Columns source, Columns target, int width, int frame, int lastFrame, int window) {
        float pronic = window * (window + 1f);
        float denominator = pronic * (4 * pronic - 3) * (2 * window + 1) / 30;
        float[] from = source.values;
        int middle = source.start(frame);
        int start = target.start(frame);
        for (int p = -window; p <= window; p++) {
            int other = source.start(Math.max(0, Math.min(frame + p, lastFrame)));
            float weight = (3 * p * p - pronic) / denominator;
            for (int d = 0; d < width; d++) {
                target.values[start + d] += weight * (from[other + d] - from[middle + d]);
            }
        }
    }

    /** Neighbouring columns of a matrix that has a row for each frame. */
    private static final class Columns {
        private final float[] values;
        private final int first;
        private final int rowLength;

        Columns(float[] values, int first, int rowLength) {
            this.values = values;
            this.first = first;
            this.rowLength = rowLength;
        }

        int start(int frame) {
            return frame * rowLength + first;
        }
    }
}
