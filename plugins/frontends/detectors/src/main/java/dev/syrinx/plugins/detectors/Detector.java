package dev.syrinx.plugins.detectors;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.kernel.Kernels;
import java.util.List;

/** The detector of one feature: a network for each side of the context, and one that merges their log odds. */
record Detector(String feature, Perceptron left, Perceptron right, Perceptron merger) {
    /** Brings log odds to about unit variance. */
    private static final float MERGER_SCALE = 0.25f;

    /** For passing one batch through any detector of one size. Not thread-safe. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Workspace(PerceptronLayers left, PerceptronLayers right, PerceptronLayers merger, float[] pairs) {}

    static Detector read(BinaryReader in) {
        return new Detector(in.readString(), Perceptron.read(in), Perceptron.read(in), Perceptron.read(in));
    }

    /** Sets {@code pairs} to the merger's input, and returns it. */
    static float[] pair(float[] leftLogOdds, float[] rightLogOdds, int frames, float[] pairs) {
        for (int t = 0; t < frames; t++) {
            pairs[2 * t] = MERGER_SCALE * leftLogOdds[t];
            pairs[2 * t + 1] = MERGER_SCALE * rightLogOdds[t];
        }
        return pairs;
    }

    void write(BinaryWriter out) {
        out.writeString(feature);
        List.of(left, right, merger).forEach(network -> network.write(out));
    }

    Detector copy() {
        return new Detector(feature, left.copy(), right.copy(), merger.copy());
    }

    Workspace workspace() {
        return new Workspace(left.layers(), right.layers(), merger.layers(), new float[2 * Batch.FRAMES]);
    }

    /** The log odds of the feature at each frame, in an array of the workspace. */
    float[] logOdds(float[] leftInputs, float[] rightInputs, int frames, Workspace workspace, Kernels kernels) {
        float[] pairs = pair(
                workspace.left.logOdds(left, leftInputs, frames, kernels),
                workspace.right.logOdds(right, rightInputs, frames, kernels),
                frames,
                workspace.pairs);
        return workspace.merger.logOdds(merger, pairs, frames, kernels);
    }
}
