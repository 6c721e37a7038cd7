package dev.syrinx.plugins.kaldimodels.features;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.PackedAffine;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.io.Matrix;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Joins each frame with its neighbours and multiplies by a matrix, as {@code splice-feats | transform-feats}.
 * Immutable.
 */
public final class SplicedTransform {
    private static final int MOST_CONTEXT = 100;
    private static final int BLOCK = 96;

    private final int left;
    private final int right;
    private final int inputs;
    private final int outputs;
    private final PackedAffine affine;

    /**
     * Reads a {@code final.mat}, with or without a last column of offsets.
     *
     * @param splice the options of {@code splice-feats}
     * @param source what gives frames of {@code inputs} values, for the error if the matrix needs others
     */
    public SplicedTransform(Path file, KaldiConfig splice, int inputs, String source, Kernels kernels) {
        left = splice.integer("left-context", 4, 0, MOST_CONTEXT);
        right = splice.integer("right-context", 4, 0, MOST_CONTEXT);
        splice.requireKnown("splicing");
        this.inputs = inputs;

        int frames = left + 1 + right;
        int spliced = frames * inputs;
        Matrix matrix = FiniteInput.readMatrix(file, "the transform");
        if (matrix.columns() != spliced && matrix.columns() != spliced + 1) {
            throw new SyrinxException(file + " has " + matrix.columns() + " columns, but " + splice.file() + " joins "
                    + frames
                    + " frames and " + source + " has " + inputs + " values in each, which makes " + spliced
                    + ". Use the files that the model was trained with"
                    + (matrix.columns() / frames == inputs + 3 ? ". If those add pitch, it is not supported." : "."));
        }
        outputs = matrix.rows();
        float[] weights = new float[outputs * spliced];
        float[] offsets = new float[outputs];
        for (int row = 0; row < outputs; row++) {
            System.arraycopy(matrix.values(), row * matrix.columns(), weights, row * spliced, spliced);
            offsets[row] = matrix.columns() > spliced ? matrix.get(row, spliced) : 0;
        }
        affine = kernels.pack(weights, offsets);
    }

    public int dimension() {
        return outputs;
    }

    /** Transforms a whole utterance. */
    public float[] apply(float[] frames) {
        Stream stream = newStream();
        float[] most = stream.accept(frames, frames.length / inputs);
        float[] rest = stream.finish();
        float[] all = Arrays.copyOf(most, most.length + rest.length);
        System.arraycopy(rest, 0, all, most.length, rest.length);
        return all;
    }

    public Stream newStream() {
        return new Stream();
    }

    /** One utterance after another. Beyond its ends, the first and last frames are repeated. For one thread. */
    public final class Stream {
        /** Consecutive frames. A spliced frame is a window on them, so nothing is copied to make it. */
        private final float[] buffer = new float[(left + right + BLOCK) * inputs];

        private int buffered;
        private boolean started;

        private Stream() {}

        /** Takes the first {@code count} frames, and returns those whose right context is now known. */
        public float[] accept(float[] frames, int count) {
            if (!started && count > 0) {
                for (buffered = 0; buffered < left; buffered++) {
                    System.arraycopy(frames, 0, buffer, buffered * inputs, inputs);
                }
                started = true;
            }
            int context = left + right;
            float[] out = new float[Math.multiplyExact(Math.max(0, buffered + count - context), outputs)];
            for (int first = 0, written = 0; first < count; first += BLOCK) {
                int taken = Math.min(BLOCK, count - first);
                System.arraycopy(frames, first * inputs, buffer, buffered * inputs, taken * inputs);
                buffered += taken;
                int rows = buffered - context;
                if (rows > 0) {
                    affine.apply(buffer, 0, inputs, out, written * outputs, outputs, rows);
                    written += rows;
                    System.arraycopy(buffer, rows * inputs, buffer, 0, context * inputs);
                    buffered = context;
                }
            }
            return out;
        }

        /** Returns the last frames, and starts a new utterance. */
        public float[] finish() {
            int count = started ? right : 0;
            float[] padding = new float[count * inputs];
            for (int t = 0; t < count; t++) {
                System.arraycopy(buffer, (buffered - 1) * inputs, padding, t * inputs, inputs);
            }
            float[] out = accept(padding, count);
            buffered = 0;
            started = false;
            return out;
        }
    }
}
