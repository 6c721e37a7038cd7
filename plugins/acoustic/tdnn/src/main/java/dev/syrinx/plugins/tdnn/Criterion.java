package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.training.Softmax;
import java.util.Arrays;

/** What the network minimises. For one thread. */
interface Criterion {
    /** The choices that a user has. */
    enum Kind {
        MMI,
        CROSS_ENTROPY
    }

    /** Returns the loss of logits with a row for each label, and replaces them by its derivatives. */
    double differentiate(MatrixView logits, int[] labels, Kernels kernels);

    static double crossEntropy(MatrixView logits, int[] labels, Kernels kernels) {
        double sum = 0;
        for (int frame = 0; frame < labels.length; frame++) {
            if (labels[frame] == FrameFile.UNLABELLED) {
                Arrays.fill(logits.values(), logits.start(frame), logits.start(frame + 1), 0);
            } else {
                sum += Softmax.crossEntropy(logits, frame, labels[frame], kernels);
            }
        }
        return sum;
    }
}
