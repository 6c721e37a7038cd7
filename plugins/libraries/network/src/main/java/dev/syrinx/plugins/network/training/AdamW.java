package dev.syrinx.plugins.network.training;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;

/** Adam with decoupled weight decay (Loshchilov and Hutter, 2019), on a gradient that is summed over examples. */
public final class AdamW {
    private static final float BETA1 = 0.9f;

    /** Keeps the moments of an idle weight out of the slow subnormal range, and its steps small. */
    private static final float LEAST_FIRST = 1e-20f;

    private static final float LEAST_SECOND = 1e-10f;

    /** The loops are short enough for the compiler to vectorise, so they take a cached block of weights in turn. */
    private static final int BLOCK = 2048;

    private final float beta2;
    private final double weightDecay;
    private final float[] first;
    private final float[] second;

    /** {@code beta2} is the share of the mean squared gradient that each step keeps. */
    public AdamW(int weights, double beta2, double weightDecay) {
        this.beta2 = (float) beta2;
        this.weightDecay = weightDecay;
        first = new float[weights];
        second = new float[weights];
    }

    /**
     * Updates the weights from {@code start} up to {@code end}. Threads may update different ranges at once.
     *
     * @param step counted from 1
     */
    public void update(float[] weights, float[] gradient, int start, int end, int step, double rate) {
        double correction = Math.sqrt(1 - StrictMath.pow(beta2, step)) / (1 - StrictMath.pow(BETA1, step));
        for (int from = start; from < end; from += BLOCK) {
            int to = Math.min(end, from + BLOCK);
            average(gradient, from, to);
            move(weights, from, to, (float) (rate * correction), (float) (1 - rate * weightDecay));
        }
    }

    void write(BinaryWriter out) {
        out.writeFloats(first).writeFloats(second);
    }

    void read(BinaryReader in) {
        System.arraycopy(in.readFloats(), 0, first, 0, first.length);
        System.arraycopy(in.readFloats(), 0, second, 0, second.length);
    }

    private void average(float[] gradient, int from, int to) {
        float kept = beta2;
        float added = 1 - beta2;
        for (int i = from; i < to; i++) {
            first[i] = BETA1 * first[i] + (1 - BETA1) * gradient[i] + LEAST_FIRST;
        }
        for (int i = from; i < to; i++) {
            second[i] = kept * second[i] + added * gradient[i] * gradient[i] + LEAST_SECOND;
        }
    }

    private void move(float[] weights, int from, int to, float stepSize, float decay) {
        for (int i = from; i < to; i++) {
            weights[i] = decay * weights[i] - stepSize * first[i] / (float) Math.sqrt(second[i]);
        }
    }
}
