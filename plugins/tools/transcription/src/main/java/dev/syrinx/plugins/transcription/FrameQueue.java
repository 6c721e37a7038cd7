package dev.syrinx.plugins.transcription;

import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.api.signal.Timeline;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.Arrays;
import java.util.List;

/** The frames of a phrase as they arrive, numbered from its first. It keeps the times of all. For one thread. */
final class FrameQueue {
    private final double startSeconds;
    private final double shiftSeconds;
    private final DoubleArrayList centres = new DoubleArrayList();

    /** Those of the frames from {@code firstKept} on. */
    private final FloatArrayList values = new FloatArrayList();

    private int firstKept;
    private int dimension;

    FrameQueue(double startSeconds, double shiftSeconds) {
        this.startSeconds = startSeconds;
        this.shiftSeconds = shiftSeconds;
    }

    void add(Features block) {
        dimension = block.dimension();
        values.addElements(values.size(), block.values());
        for (int frame = 0; frame < block.frames(); frame++) {
            centres.add(block.timeline().centreSeconds(frame));
        }
    }

    /** How many frames have been added. */
    int frames() {
        return centres.size();
    }

    /** A copy of at least one frame, from {@code start} up to but excluding {@code end}. */
    Features between(int start, int end, List<TimeSpan> muteSpans) {
        return new Features(
                Arrays.copyOfRange(values.elements(), (start - firstKept) * dimension, (end - firstKept) * dimension),
                dimension,
                timeline(start, end, muteSpans));
    }

    Timeline timeline(int start, int end, List<TimeSpan> muteSpans) {
        TimeSpan extent = new TimeSpan(
                start == 0 ? startSeconds : centres.getDouble(start) - shiftSeconds / 2,
                centres.getDouble(end - 1) + shiftSeconds / 2);
        return new Timeline(Arrays.copyOfRange(centres.elements(), start, end), extent, muteSpans);
    }

    void dropBefore(int frame) {
        if (frame > firstKept) {
            values.removeElements(0, (frame - firstKept) * dimension);
            firstKept = frame;
        }
    }
}
