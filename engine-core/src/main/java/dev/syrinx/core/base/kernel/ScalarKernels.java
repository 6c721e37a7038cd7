package dev.syrinx.core.base.kernel;

/** The kernels in plain loops: the reference for tests, and the fallback without SIMD. */
final class ScalarKernels implements GaussianKernels {
    private final int blockFrames;

    ScalarKernels(int blockFrames) {
        this.blockFrames = blockFrames;
    }

    @Override
    public String description() {
        return "scalar";
    }

    @Override
    public int blockFrames() {
        return blockFrames;
    }

    @Override
    public void scoreGaussians(float[] gaussians, int offset, int count, int dimension, float[] block, float[] rows) {
        for (int gaussian = 0; gaussian < count; gaussian++) {
            int k = gaussian % GROUP;
            int at = offset + (gaussian - k) * (2 * dimension + 1);
            int width = Math.min(GROUP, count - (gaussian - k));
            for (int frame = 0; frame < blockFrames; frame++) {
                float distance = 0;
                for (int d = 0, pair = at + width + 2 * k; d < dimension; d++, pair += 2 * width) {
                    float z = gaussians[pair] * block[d * blockFrames + frame] + gaussians[pair + 1];
                    distance += z * z;
                }
                rows[gaussian * blockFrames + frame] = gaussians[at + k] - distance;
            }
        }
    }

    @Override
    public void scoreFullGaussians(
            float[] gaussians, int offset, int count, int dimension, float[] block, float[] rows) {
        int stride = GaussianKernels.fullStride(dimension);
        for (int gaussian = 0; gaussian < count; gaussian++) {
            for (int frame = 0; frame < blockFrames; frame++) {
                int at = offset + gaussian * stride + 1;
                float distance = 0;
                for (int top = 0; top < dimension; top += BAND) {
                    int columns = Math.min(dimension, top + BAND);
                    for (int row = 0; row < BAND; row++) {
                        float z = gaussians[at + row];
                        for (int d = 0; d < columns; d++) {
                            z += gaussians[at + (d + 1) * BAND + row] * block[d * blockFrames + frame];
                        }
                        distance += z * z;
                    }
                    at += (columns + 1) * BAND;
                }
                rows[gaussian * blockFrames + frame] = gaussians[offset + gaussian * stride] - distance;
            }
        }
    }

    @Override
    public void logSumExp(float[] rows, int rowCount, float[] out, int outOffset) {
        for (int frame = 0; frame < blockFrames; frame++) {
            float peak = exponentiate(rows, rowCount, frame);
            out[outOffset + frame] = peak + (float) Math.log(rows[rowCount * blockFrames + frame]);
        }
    }

    @Override
    public void exponentiate(float[] rows, int rowCount, float[] peaks) {
        for (int frame = 0; frame < blockFrames; frame++) {
            peaks[frame] = exponentiate(rows, rowCount, frame);
        }
    }

    /** Works on one frame, and returns its peak. */
    private float exponentiate(float[] rows, int rowCount, int frame) {
        float peak = peak(rows, rowCount, frame);
        double sum = 0;
        for (int at = frame; at < rowCount * blockFrames; at += blockFrames) {
            rows[at] = (float) Math.exp(Math.max(rows[at] - peak, LEAST_EXPONENT * Math.log(2)));
            sum += rows[at];
        }
        rows[rowCount * blockFrames + frame] = (float) sum;
        return peak;
    }

    @Override
    public void addLogWeightedSums(
            float[] weights, int weightsOffset, float[] rows, int rowCount, float[] out, int outOffset, int sums) {
        for (int k = 0; k < sums; k++) {
            for (int frame = 0; frame < blockFrames; frame++) {
                float sum = 0;
                for (int row = 0; row < rowCount; row++) {
                    sum += weights[weightsOffset + row * GROUP + k] * rows[row * blockFrames + frame];
                }
                out[outOffset + k * blockFrames + frame] += (float) Math.log(sum);
            }
        }
    }

    private float peak(float[] rows, int rowCount, int frame) {
        float peak = rows[frame];
        for (int row = 1; row < rowCount; row++) {
            peak = Math.max(peak, rows[row * blockFrames + frame]);
        }
        return peak;
    }

    @Override
    public void addScaled(double[] sums, int offset, double weight, double[] values) {
        for (int i = 0; i < values.length; i++) {
            sums[offset + i] += weight * values[i];
        }
    }

    @Override
    public void multiply(float[] left, float[] right, float[] product, int rows, int inner, int columns) {
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                float sum = 0;
                for (int k = 0; k < inner; k++) {
                    sum += left[row * inner + k] * right[k * columns + column];
                }
                product[row * columns + column] = sum;
            }
        }
    }
}
