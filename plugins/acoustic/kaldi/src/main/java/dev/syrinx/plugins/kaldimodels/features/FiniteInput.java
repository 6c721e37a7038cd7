package dev.syrinx.plugins.kaldimodels.features;

import dev.syrinx.plugins.kaldi.io.KaldiInput;
import dev.syrinx.plugins.kaldi.io.Matrix;
import java.nio.file.Path;

/** Refuses parameters that are no numbers, or so large that their products would be none. Only damage makes them. */
public final class FiniteInput {
    private static final float LARGEST = 0x1p60f;

    private FiniteInput() {}

    /** Reads a file that holds one matrix. {@code subject} is such as "the transform". */
    public static Matrix readMatrix(Path file, String subject) {
        return KaldiInput.read(file, subject, in -> {
            Matrix matrix = checked(in.readMatrix(), in);
            if (in.peek() >= 0) {
                throw in.bytes().fault("is followed by other bytes");
            }
            return matrix;
        });
    }

    /** Returns a matrix that was just read. */
    public static Matrix checked(Matrix matrix, KaldiInput in) {
        checked(matrix.values(), in);
        return matrix;
    }

    /** Returns a vector that was just read. */
    public static float[] checked(float[] values, KaldiInput in) {
        for (float value : values) {
            if (!(Math.abs(value) < LARGEST)) {
                throw in.bytes().fault("has the impossible value " + value);
            }
        }
        return values;
    }
}
