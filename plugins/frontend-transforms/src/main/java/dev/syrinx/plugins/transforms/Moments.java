package dev.syrinx.plugins.transforms;

import dev.syrinx.api.signal.Features;
import java.util.List;
import java.util.Optional;

/** The mean and variance of each component over a set of frames, and how much audio that is. For one thread. */
final class Moments {
    private final double[] sums;
    private final double[] squares;
    private final boolean countMute;
    private long frames;
    private double seconds;

    Moments(int dimension, boolean countMute) {
        this.countMute = countMute;
        sums = new double[dimension];
        squares = new double[dimension];
    }

    /** The moments of some utterances; empty if there are none. */
    static Optional<Moments> of(List<Iterable<Features>> groups, boolean countMute) {
        Moments moments = null;
        for (Iterable<Features> utterances : groups) {
            for (Features features : utterances) {
                if (moments == null) {
                    moments = new Moments(features.dimension(), countMute);
                }
                moments.addAll(features);
            }
        }
        return Optional.ofNullable(moments);
    }

    void addAll(Features features) {
        for (int frame = 0; frame < features.frames(); frame++) {
            add(features, frame);
        }
    }

    void add(Features features, int frame) {
        change(features, frame, 1);
    }

    /** Takes back a frame that was added. */
    void remove(Features features, int frame) {
        change(features, frame, -1);
    }

    int dimension() {
        return sums.length;
    }

    boolean isEmpty() {
        return frames == 0;
    }

    double seconds() {
        return isEmpty() ? 0 : seconds;
    }

    /** The mean of a component; 0 if there are no frames. */
    double mean(int component) {
        return isEmpty() ? 0 : sums[component] / frames;
    }

    /** The variance of a component; 0 if there are no frames. */
    double variance(int component) {
        double mean = mean(component);
        return isEmpty() ? 0 : Math.max(0, squares[component] / frames - mean * mean);
    }

    private void change(Features features, int frame, int sign) {
        if (!countMute && features.timeline().isMute(frame)) {
            return;
        }
        frames += sign;
        seconds += sign * features.timeline().span(frame, frame + 1).seconds();
        for (int d = 0; d < sums.length; d++) {
            double value = features.get(frame, d);
            sums[d] += sign * value;
            squares[d] += sign * value * value;
        }
    }
}
