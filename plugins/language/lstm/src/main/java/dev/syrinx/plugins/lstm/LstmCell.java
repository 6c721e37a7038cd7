package dev.syrinx.plugins.lstm;

import dev.syrinx.api.kernel.Kernels;
import java.util.Arrays;

/**
 * One step of a long short-term memory (Hochreiter and Schmidhuber, 1997), for one sequence. Its <em>gates</em> are
 * four runs of {@code width} values: input i, forget f, output o and candidate g. Then c = f * c' + i * g, and h = o *
 * tanh c.
 */
record LstmCell(int width, Kernels kernels) {
    /** The number of runs in the gates. */
    static final int GATES = 4;

    /** Added to the forget gate, so that an untrained cell remembers. */
    private static final float FORGET_BIAS = 1;

    /** Replaces the weighted sums of the gates by their values. */
    void activate(float[] gates, int at) {
        kernels.exp(gates, at, width, -1, 0);
        kernels.exp(gates, at + width, width, -1, -FORGET_BIAS);
        kernels.exp(gates, at + 2 * width, width, -1, 0);
        for (int i = at; i < at + 3 * width; i++) {
            gates[i] = 1 / (1 + gates[i]);
        }
        tanh(gates, at + 3 * width);
    }

    /**
     * Takes activated gates and turns c' into c, in place. Sets {@code squashed} to tanh c, and {@code output} to h.
     */
    void advance(float[] gates, int at, float[] cell, float[] squashed, float[] output, int to) {
        Arrays.fill(squashed, to, to + width, 0);
        kernels.addProducts(squashed, to, gates, at + width, cell, to, width);
        kernels.addProducts(squashed, to, gates, at, gates, at + 3 * width, width);
        System.arraycopy(squashed, to, cell, to, width);
        tanh(squashed, to);
        Arrays.fill(output, to, to + width, 0);
        kernels.addProducts(output, to, gates, at + 2 * width, squashed, to, width);
    }

    private void tanh(float[] values, int at) {
        kernels.exp(values, at, width, -2, 0);
        for (int i = at; i < at + width; i++) {
            values[i] = 2 / (1 + values[i]) - 1;
        }
    }
}
