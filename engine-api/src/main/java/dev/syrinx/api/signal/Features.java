package dev.syrinx.api.signal;

import java.util.Arrays;

/**
 * A vector for each frame of an utterance, with the frames' times.
 *
 * <p>The array is shared, not copied: nobody may change it afterwards. On that condition the value is thread-safe.
 */
public final class Features {
    private final float[] values;
    private final int dimension;
    private final Timeline timeline;

    /** Takes {@code values} frame after frame: component d of frame t is at {@code t * dimension + d}. */
    public Features(float[] values, int dimension, Timeline timeline) {
        if (dimension <= 0 || values.length != (long) dimension * timeline.frames()) {
            throw new IllegalArgumentException(
                    values.length + " values are not " + timeline.frames() + " frames of dimension " + dimension);
        }
        this.values = values;
        this.dimension = dimension;
        this.timeline = timeline;
    }

    public float[] values() {
        return values;
    }

    public float get(int frame, int component) {
        return values[frame * dimension + component];
    }

    public int frames() {
        return timeline.frames();
    }

    public int dimension() {
        return dimension;
    }

    public Timeline timeline() {
        return timeline;
    }

    /** A copy of the frames from {@code startFrame} up to but excluding {@code endFrame}, which keep their times. */
    public Features between(int startFrame, int endFrame) {
        return new Features(
                Arrays.copyOfRange(values, startFrame * dimension, endFrame * dimension),
                dimension,
                timeline.between(startFrame, endFrame));
    }
}
