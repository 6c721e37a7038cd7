package dev.syrinx.api.kernel;

/** The product in plain loops: the reference for tests, and the fallback without SIMD. */
final class ScalarAffine implements PackedAffine {
    /** So many independent sums keep the adder busy, and share each weight. */
    private static final int HEIGHT = 4;

    private final float[] weights;
    private final float[] bias;
    private final float[] floor;
    private final int inputs;

    ScalarAffine(float[] weights, float[] bias, float[] floor) {
        this.weights = weights.clone();
        this.bias = bias.clone();
        this.floor = floor.clone();
        inputs = weights.length / bias.length;
    }

    @Override
    public void apply(float[] in, int inOffset, int inStride, float[] out, int outOffset, int outStride, int rows) {
        for (int top = 0; top < rows; top += HEIGHT) {
            int last = Math.min(HEIGHT, rows - top) - 1;
            tile(in, inOffset + top * inStride, inStride, out, outOffset + top * outStride, outStride, last);
        }
    }

    /** Rows beyond {@code last} repeat it. */
    private void tile(float[] in, int at0, int inStride, float[] out, int to, int outStride, int last) {
        int at1 = at0 + Math.min(1, last) * inStride;
        int at2 = at0 + Math.min(2, last) * inStride;
        int at3 = at0 + last * inStride;
        for (int column = 0; column < bias.length; column++) {
            float sum0 = bias[column];
            float sum1 = sum0;
            float sum2 = sum0;
            float sum3 = sum0;
            for (int k = 0, first = column * inputs; k < inputs; k++) {
                float weight = weights[first + k];
                sum0 += weight * in[at0 + k];
                sum1 += weight * in[at1 + k];
                sum2 += weight * in[at2 + k];
                sum3 += weight * in[at3 + k];
            }
            out[to + column] = Math.max(floor[column], sum0);
            out[to + Math.min(1, last) * outStride + column] = Math.max(floor[column], sum1);
            out[to + Math.min(2, last) * outStride + column] = Math.max(floor[column], sum2);
            out[to + last * outStride + column] = Math.max(floor[column], sum3);
        }
    }
}
