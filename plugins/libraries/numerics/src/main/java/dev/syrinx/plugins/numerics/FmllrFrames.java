package dev.syrinx.plugins.numerics;

import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.signal.Features;
import java.util.Arrays;

/**
 * Adds an utterance's frames to the statistics of fMLLR. It sums over the Gaussians of a frame first, so that the
 * frame's outer product is added only once. For one thread.
 */
public final class FmllrFrames {
    private final Features features;
    private final RowStatistics rows;
    private final float[] precisions;
    private final float[] scaledMeans;
    private int current = -1;

    /** Starts an utterance, whose frames go into {@code rows}. */
    public FmllrFrames(Features features, RowStatistics rows) {
        this.features = features;
        this.rows = rows;
        precisions = new float[features.dimension()];
        scaledMeans = new float[features.dimension()];
    }

    /** Adds a Gaussian's share of a frame. The shares of one frame should come together. */
    public void add(int frame, Mixture mixture, int component, float weight) {
        if (frame != current) {
            finish();
            current = frame;
        }
        for (int d = 0; d < precisions.length; d++) {
            float precision = weight / mixture.variance(component, d);
            precisions[d] += precision;
            scaledMeans[d] += precision * mixture.mean(component, d);
        }
    }

    /** Adds the last frame. */
    public void finish() {
        if (current >= 0) {
            rows.add(features.values(), current * precisions.length, precisions, scaledMeans);
            Arrays.fill(precisions, 0);
            Arrays.fill(scaledMeans, 0);
            current = -1;
        }
    }
}
