package dev.syrinx.core.base.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.kernel.KernelChoice;
import dev.syrinx.api.kernel.PackedAffine;
import dev.syrinx.api.report.Reporter;
import java.util.Arrays;
import java.util.Random;

/** Compares the SIMD kernels with their scalar twins. It can run in a JVM of its own, at any vector width. */
final class KernelTwins {
    private final Random random = new Random(1);
    private final GaussianKernels simd = KernelLoader.load(KernelChoice.SIMD, Reporter.SILENT);
    private final GaussianKernels scalar = new ScalarKernels(simd.blockFrames());
    private final int block = simd.blockFrames();

    /** Prints the kernel's description and a digest of its results, or says why it fell back. */
    public static void main(String[] arguments) {
        GaussianKernels chosen = KernelLoader.load(KernelChoice.AUTO, (level, message) -> System.out.println(message));
        System.out.println(chosen.description());
        if (chosen instanceof ScalarKernels) {
            return;
        }
        KernelTwins twins = new KernelTwins();
        twins.compareScores();
        twins.compareLogSumExp();
        twins.compareSharedCodebooks();
        twins.compareProducts();
        twins.compareLayers();
        twins.compareSums();
        System.out.println("digest " + twins.digest() + " " + twins.layerDigest());
    }

    void compareScores() {
        for (int dimension : new int[] {1, 2, 3, 7, 13, 39, 40, 65}) {
            for (int count : new int[] {1, 2, 3, 4, 5, 7, 8, 9, 17}) {
                float[] gaussians = floats(3 + count * (2 * dimension + 1), 2);
                float[] frames = floats(dimension * block, 3);
                float[] expected = new float[count * block];
                float[] actual = new float[count * block];
                scalar.scoreGaussians(gaussians, 3, count, dimension, frames, expected);
                simd.scoreGaussians(gaussians, 3, count, dimension, frames, actual);
                assertThat(actual).containsExactly(expected, within(1e-5f * dimension * 10));

                float[] full = floats(3 + count * GaussianKernels.fullStride(dimension), 1f / dimension);
                scalar.scoreFullGaussians(full, 3, count, dimension, frames, expected);
                simd.scoreFullGaussians(full, 3, count, dimension, frames, actual);
                assertThat(actual).containsExactly(expected, within(1e-4f));
            }
        }
    }

    void compareLogSumExp() {
        for (float spread : new float[] {0, 0.01f, 1, 5, 30, 300, 1e30f}) {
            for (int rows : new int[] {1, 2, 3, 5, 16, 33, 257}) {
                float[] scores = floats((rows + 1) * block, spread);
                float[] expected = new float[3 + block];
                float[] actual = new float[3 + block];
                scalar.logSumExp(scores.clone(), rows, expected, 3);
                simd.logSumExp(scores, rows, actual, 3);
                assertThat(actual).containsExactly(expected, within(3e-6f + Math.ulp(spread)));
            }
        }
    }

    void compareSharedCodebooks() {
        for (float spread : new float[] {0, 1, 30, 300}) {
            for (int rows : new int[] {1, 2, 3, 16, 129}) {
                float[] expected = floats((rows + GaussianKernels.GROUP) * block, spread);
                float[] actual = expected.clone();
                float[] expectedTotals = floats(3 + GaussianKernels.GROUP * block, 1);
                float[] actualTotals = expectedTotals.clone();
                float[] weights = new float[2 + GaussianKernels.GROUP * rows];
                int sums = 1 + (rows + 2) % GaussianKernels.GROUP;
                for (int i = 0; i < weights.length; i++) {
                    weights[i] = (float) Math.exp(-30 * random.nextDouble());
                }
                scalar.exponentiate(expected, rows, expectedTotals);
                simd.exponentiate(actual, rows, actualTotals);
                assertThat(actualTotals).containsExactly(expectedTotals, within(0f));
                scalar.addLogWeightedSums(weights, 2, expected, rows, expectedTotals, 3, sums);
                simd.addLogWeightedSums(weights, 2, actual, rows, actualTotals, 3, sums);
                assertThat(actualTotals).containsExactly(expectedTotals, within(1e-5f + 2 * Math.ulp(spread)));
            }
        }
    }

    void compareProducts() {
        for (int rows : new int[] {0, 1, 3, 4, 5, 11}) {
            for (int inner : new int[] {1, 26}) {
                for (int columns : new int[] {1, 3, 4, 7, 8, 13, 16, 17, 47}) {
                    float[] left = floats(rows * inner, 1);
                    float[] right = floats(inner * columns, 1);
                    float[] expected = floats(rows * columns + 5, 1);
                    float[] actual = expected.clone();
                    scalar.multiply(left, right, expected, rows, inner, columns);
                    simd.multiply(left, right, actual, rows, inner, columns);
                    assertThat(actual).containsExactly(expected, within(1e-5f));
                }
            }
        }
    }

    /** Rows that overlap, gaps between the outputs, floors of each kind, and more rows than a block holds. */
    void compareLayers() {
        for (int[] shape : new int[][] {{1, 32}, {7, 33}, {6, 31}, {26, 70}, {2801, 32}}) {
            int inputs = shape[0];
            int outputs = shape[1];
            float[] weights = floats(inputs * outputs, 1f / inputs);
            float[] bias = floats(outputs, 1);
            float[] floor = floats(outputs, 1);
            Arrays.fill(floor, 0, inputs == 1 ? outputs : outputs / 2, Float.NEGATIVE_INFINITY);
            PackedAffine plain = scalar.pack(weights, bias, floor);
            PackedAffine packed = simd.pack(weights, bias, floor);
            int[] heights =
                    inputs > 100 ? new int[] {31} : new int[] {0, 1, 3, 4, 5, 6, 7, 9, 11, inputs == 1 ? 101 : 14};
            for (int rows : heights) {
                float[] in = floats(2 + inputs + 3 * rows, 1);
                float[] expected = floats(5 + rows * (outputs + 1), 1);
                float[] actual = expected.clone();
                plain.apply(in, 2, 3, expected, 5, outputs + 1, rows);
                packed.apply(in, 2, 3, actual, 5, outputs + 1, rows);
                assertThat(actual).containsExactly(expected, within(2e-5f));

                scalar.addScaled(expected, 1, 0.37f, weights, 2, 2 * Math.min(rows, 14));
                simd.addScaled(actual, 1, 0.37f, weights, 2, 2 * Math.min(rows, 14));
                assertThat(actual).containsExactly(expected, within(2e-5f));
            }
        }
    }

    /** A hash of the exact outputs of a layer. */
    int layerDigest() {
        random.setSeed(3);
        float[] out = new float[7 * 35];
        simd.pack(floats(9 * 35, 1), floats(35, 1), floats(35, 1)).apply(floats(7 * 9, 1), 0, 9, out, 0, 35, 7);
        return Arrays.hashCode(out);
    }

    void compareSums() {
        for (int length = 0; length < 35; length++) {
            double[] values = random.doubles(length).toArray();
            double[] expected = random.doubles(length + 5).toArray();
            double[] actual = expected.clone();
            scalar.addScaled(expected, 3, 0.37, values);
            simd.addScaled(actual, 3, 0.37, values);
            assertThat(actual).containsExactly(expected);
        }
    }

    /** A hash of the exact scores of four frames under one mixture. */
    int digest() {
        random.setSeed(2);
        float[] gaussians = floats(7 * 27, 1);
        float[] frames = new float[13 * block];
        for (int d = 0; d < 13; d++) {
            System.arraycopy(floats(4, 1), 0, frames, d * block, 4);
        }
        float[] rows = new float[11 * block];
        float[] totals = new float[block];
        simd.scoreGaussians(gaussians, 0, 7, 13, frames, rows);
        simd.scoreFullGaussians(floats(GaussianKernels.fullStride(13), 0.3f), 0, 1, 13, frames, rows);
        simd.logSumExp(rows, 7, totals, 0);
        simd.exponentiate(rows, 7, totals);
        float[] weights = floats(7 * GaussianKernels.GROUP, 1);
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.abs(weights[i]);
        }
        simd.addLogWeightedSums(weights, 0, rows, 7, totals, 0, 1);
        return Arrays.hashCode(Arrays.copyOf(totals, 4));
    }

    private float[] floats(int length, float bound) {
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = bound * (2 * random.nextFloat() - 1);
        }
        return values;
    }
}
