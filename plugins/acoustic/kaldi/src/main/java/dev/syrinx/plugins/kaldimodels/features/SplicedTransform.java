package dev.syrinx.plugins.kaldimodels.features;

import dev.syrinx.api.kernel.Kernels;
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
    private static final int BLOCK = 64;

    private final int left;
    private final int right;
    private final int inputs;
    private final int spliced;
    /** A row for each spliced value, and a column for each output. */
    private final float[] transposed;

    private final float[] offsets;
    private final Kernels kernels;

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
        this.kernels = kernels;
        int frames = left + 1 + right;
        spliced = frames * inputs;
        Matrix matrix = FiniteInput.readMatrix(file, "the transform");
        if (matrix.columns() != spliced && matrix.columns() != spliced + 1) {
            throw new SyrinxException(file + " has " + matrix.columns() + " columns, but " + splice.file() + " joins "
                    + frames
                    + " frames and " + source + " has " + inputs + " values in each, which makes " + spliced
                    + ". Use the files that the model was trained with"
                    + (matrix.columns() / frames == inputs + 3 ? ". If those add pitch, it is not supported." : "."));
        }
        offsets = new float[matrix.rows()];
        transposed = new float[spliced * offsets.length];
        for (int row = 0; row < offsets.length; row++) {
            offsets[row] = matrix.columns() > spliced ? matrix.get(row, spliced) : 0;
            for (int column = 0; column < spliced; column++) {
                transposed[column * offsets.length + row] = matrix.get(row, column);
            }
        }
    }

    public int dimension() {
        return offsets.length;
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
        /** The latest frames, oldest first. */
        private final float[] context = new float[spliced];

        private final float[] block = new float[BLOCK * spliced];
        private final float[] product = new float[BLOCK * offsets.length];
        private long seen;

        private Stream() {}

        /** Takes the first {@code count} frames, and returns those whose right context is now known. */
        public float[] accept(float[] frames, int count) {
            float[] out =
                    new float[(int) (Math.max(0, seen + count - right) - Math.max(0, seen - right)) * offsets.length];
            int rows = 0;
            int written = 0;
            for (int t = 0; t < count; t++) {
                for (int copies = seen == 0 ? left + 1 : 1; copies > 0; copies--) {
                    System.arraycopy(context, inputs, context, 0, spliced - inputs);
                    System.arraycopy(frames, t * inputs, context, spliced - inputs, inputs);
                }
                if (seen++ >= right) {
                    System.arraycopy(context, 0, block, rows++ * spliced, spliced);
                }
                if (rows == BLOCK || (rows > 0 && t == count - 1)) {
                    written = project(rows, out, written);
                    rows = 0;
                }
            }
            return out;
        }

        /** Returns the last frames, and starts a new utterance. */
        public float[] finish() {
            float[] padding = new float[right * inputs];
            for (int t = 0; t < right; t++) {
                System.arraycopy(context, spliced - inputs, padding, t * inputs, inputs);
            }
            float[] out = accept(padding, seen == 0 ? 0 : right);
            seen = 0;
            return out;
        }

        private int project(int rows, float[] out, int start) {
            int outputs = offsets.length;
            kernels.multiply(block, transposed, product, rows, spliced, outputs);
            for (int at = 0; at < rows * outputs; at += outputs) {
                for (int d = 0; d < outputs; d++) {
                    out[start + at + d] = product[at + d] + offsets[d];
                }
            }
            return start + rows * outputs;
        }
    }
}
