package dev.syrinx.plugins.network.training;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import java.util.Objects;

/** The softmax of logits, and its cross-entropy. */
public final class Softmax {
    private Softmax() {}

    /** Turns the logits of a row into probabilities, and returns the log of the sum of their exponentials. */
    public static double normalise(MatrixView logits, int row, Kernels kernels) {
        float[] values = logits.values();
        int start = logits.start(Objects.checkIndex(row, logits.rows()));
        int end = start + logits.columns();
        float peak = values[start];
        for (int i = start; i < end; i++) {
            peak = values[i] > peak ? values[i] : peak;
        }
        kernels.exp(values, start, logits.columns(), 1, -peak);
        float sum = logits.rowSum(row);
        float scale = 1 / sum;
        for (int i = start; i < end; i++) {
            values[i] *= scale;
        }
        return peak + StrictMath.log(sum);
    }

    /** Returns the cross-entropy of a row's logits with a class, and replaces them by its derivatives. */
    public static double crossEntropy(MatrixView logits, int row, int label, Kernels kernels) {
        return crossEntropy(logits, row, label, label, 0, kernels);
    }

    /** The same, where a second class has a share of the target. */
    public static double crossEntropy(MatrixView logits, int row, int label, int other, float share, Kernels kernels) {
        Objects.checkIndex(row, logits.rows());
        Objects.checkIndex(label, logits.columns());
        Objects.checkIndex(other, logits.columns());
        double target = (1.0 - share) * logits.get(row, label) + (double) share * logits.get(row, other);
        double logSum = normalise(logits, row, kernels);
        logits.values()[logits.start(row) + label] -= 1 - share;
        logits.values()[logits.start(row) + other] -= share;
        return logSum - target;
    }
}
