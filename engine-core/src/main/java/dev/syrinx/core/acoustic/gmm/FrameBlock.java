package dev.syrinx.core.acoustic.gmm;

import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Features;

/** One block of an utterance at a time, transposed so that its frames lie across the SIMD lanes. For one thread. */
final class FrameBlock {

    private final int length;
    private final float[] values;
    private Features features;
    private long earlierFrames;
    private int start = -1;

    FrameBlock(Features features, int dimension, int length) {
        if (features.dimension() != dimension) {
            throw new SyrinxException(
                    "The features have " + features.dimension() + " dimensions, and the model has " + dimension + ".");
        }
        this.features = features;
        this.length = length;
        values = new float[length * features.dimension()];
    }

    /** Moves on to other features of the same dimension. */
    void replace(Features next) {
        earlierFrames += features.frames();
        features = next;
        start = -1;
    }

    /** A number for a frame that no frame of replaced features has had. */
    long serial(int frame) {
        return earlierFrames + frame;
    }

    int length() {
        return length;
    }

    int frames() {
        return features.frames();
    }

    /** The block that begins at a frame. Lanes past the end of the utterance keep old, finite values. */
    float[] startingAt(int frame) {
        if (frame != start) {
            start = frame;
            float[] source = features.values();
            int dimension = features.dimension();
            int lanes = Math.min(length, features.frames() - frame);
            for (int d = 0; d < dimension; d++) {
                int row = d * length;
                for (int lane = 0, at = frame * dimension + d; lane < lanes; lane++, at += dimension) {
                    values[row + lane] = source[at];
                }
            }
        }
        return values;
    }
}
