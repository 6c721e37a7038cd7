package dev.syrinx.core.base.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.syrinx.api.kernel.KernelChoice;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.api.report.Reporter;
import java.util.Random;

/** Compares the SIMD kernels that train networks with their scalar twins. */
final class TrainingTwins {
    private final Kernels simd = KernelLoader.load(KernelChoice.SIMD, Reporter.SILENT);
    private final Kernels scalar = KernelLoader.load(KernelChoice.SCALAR, Reporter.SILENT);
    private final Random random = new Random(0);

    /** The last two sizes are packed in several parts, and too deep to be packed. */
    void compareProducts() {
        int[][] sizes = {
            {1, 1, 1}, {5, 0, 40}, {0, 3, 40}, {7, 3, 15}, {13, 131, 33}, {101, 66, 70}, {2, 9001, 130}, {1, 17_000, 33}
        };
        for (int[] size : sizes) {
            for (int form = 0; form < 4; form++) {
                MatrixView left = view(size[0], size[1], form % 2 == 1);
                MatrixView right = view(size[1], size[2], form > 1);
                MatrixView product = view(size[0], size[2], false);
                float[] expected = product.values().clone();
                simd.multiply(left, right, product);
                scalar.multiply(
                        left,
                        right,
                        new MatrixView(expected, product.offset(), size[0], size[2], product.rowStride(), 1));
                assertThat(product.values()).containsExactly(expected, within(1e-6f * (4 + size[1])));
            }
        }
    }

    void compareElementwise() {
        for (int count : new int[] {0, 1, 7, 16, 53}) {
            float[] a = noise(60);
            float[] sums = noise(60);
            float[] expected = sums.clone();
            simd.addProducts(sums, 3, a, 1, a, 5, count);
            scalar.addProducts(expected, 3, a, 1, a, 5, count);
            assertThat(sums).isEqualTo(expected);

            simd.exp(sums, 2, count, 30, -2);
            scalar.exp(expected, 2, count, 30, -2);
            for (int i = 0; i < sums.length; i++) {
                assertThat(sums[i]).isCloseTo(expected[i], withinPercentage(1e-3));
            }
        }
    }

    /** With gaps between its rows, and around it. */
    private MatrixView view(int rows, int columns, boolean transposed) {
        return transposed
                ? view(columns, rows, false).transposed()
                : new MatrixView(noise(5 + rows * (columns + 3)), 2, rows, columns, columns + 3, 1);
    }

    private float[] noise(int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }
}
