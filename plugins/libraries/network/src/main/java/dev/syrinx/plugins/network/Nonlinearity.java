package dev.syrinx.plugins.network;

/** The functions of a {@link Layer.Activation}. */
public enum Nonlinearity {
    RELU,
    SIGMOID,
    TANH,
    SOFTMAX,
    LOG_SOFTMAX,
    /** Scales a block to a root mean square of one. */
    RMS_NORM,
    /** One value for a block: the log of its root mean square. */
    LOG_RMS,
    /** One value for a block: its Euclidean length. */
    LENGTH;

    /** Keeps a block of zeros finite. */
    private static final double LEAST_MEAN_SQUARE = 0x1p-66;

    /** A term this far below the peak, in nats, does not change a float sum of thousands. */
    private static final float NEGLIGIBLE = -26;

    int outputs(int width) {
        return this == LOG_RMS || this == LENGTH ? 1 : width;
    }

    void apply(float[] in, int from, int width, float[] out, int to) {
        switch (this) {
            case LENGTH -> out[to] = (float) Math.sqrt(sumOfSquares(in, from, width));
            case LOG_RMS -> out[to] = (float) Math.log(rootMeanSquare(in, from, width));
            case RMS_NORM -> {
                float scale = (float) (1 / rootMeanSquare(in, from, width));
                for (int i = 0; i < width; i++) {
                    out[to + i] = scale * in[from + i];
                }
            }
            default -> {
                float total = this == SOFTMAX || this == LOG_SOFTMAX ? logSumExp(in, from, width) : 0;
                for (int i = 0; i < width; i++) {
                    out[to + i] = ofValue(in[from + i] - total);
                }
            }
        }
    }

    private float ofValue(float x) {
        return switch (this) {
            case RELU -> Math.max(x, 0);
            case SIGMOID -> (float) (1 / (1 + Math.exp(-x)));
            case TANH -> (float) (2 / (1 + Math.exp(-2.0 * x)) - 1);
            case SOFTMAX -> (float) Math.exp(x);
            default -> x;
        };
    }

    private static double sumOfSquares(float[] values, int from, int width) {
        double sum = 0;
        for (int i = from; i < from + width; i++) {
            sum += (double) values[i] * values[i];
        }
        return sum;
    }

    private static double rootMeanSquare(float[] values, int from, int width) {
        return Math.sqrt(Math.max(sumOfSquares(values, from, width) / width, LEAST_MEAN_SQUARE));
    }

    private static float logSumExp(float[] values, int from, int width) {
        float peak = values[from];
        for (int i = from; i < from + width; i++) {
            peak = values[i] > peak ? values[i] : peak;
        }
        double sum = 0;
        for (int i = from; i < from + width; i++) {
            sum += values[i] - peak < NEGLIGIBLE ? 0 : Math.exp(values[i] - peak);
        }
        return (float) (peak + Math.log(sum));
    }
}
