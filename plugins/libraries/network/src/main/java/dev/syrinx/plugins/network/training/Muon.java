package dev.syrinx.plugins.network.training;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Muon (Jordan et al., 2024) for a band of a weight matrix. It steps along the momentum with all singular values made
 * about one, so rare directions are learned as fast as common ones. For one thread at a time.
 */
final class Muon {
    private static final float MOMENTUM = 0.95f;

    /** Keeps the momentum of an idle weight out of the slow subnormal range. */
    private static final float LEAST_MOMENTUM = 1e-20f;

    /** The size of AdamW's usual step, which lets the two share a learning rate (Liu et al., 2025). */
    private static final double STEP_RMS = 0.2;

    /** The work for each weight grows with a band's shorter side, so wider matrices are cut. */
    private static final int WIDEST_BAND = 48;

    /** Each Newton-Schulz step maps a singular value s to s (A + B s^2 + C s^4). */
    private static final int STEPS = 4;

    private static final float A = 3.4445f;
    private static final float B = -4.7750f;
    private static final float C = 2.0315f;

    /** The band's first weight, and the distance between its rows. */
    private final int offset;

    private final int stride;
    private final int rows;
    private final int columns;

    private Muon(int offset, int stride, int rows, int columns) {
        this.offset = offset;
        this.stride = stride;
        this.rows = rows;
        this.columns = columns;
    }

    /** Cuts a matrix into bands that run along its longer side. */
    static List<Muon> bandsOf(Parameters.Matrix matrix) {
        int side = Math.min(matrix.rows(), matrix.columns());
        int bands = (side + WIDEST_BAND - 1) / WIDEST_BAND;
        return IntStream.range(0, bands)
                .mapToObj(band -> {
                    int first = band * side / bands;
                    int count = (band + 1) * side / bands - first;
                    int stride = matrix.columns();
                    return side == matrix.rows()
                            ? new Muon(matrix.offset() + first * stride, stride, count, stride)
                            : new Muon(matrix.offset() + first, stride, matrix.rows(), count);
                })
                .toList();
    }

    /** The three arrays have the same layout. The band's part of the gradient is overwritten. */
    void update(float[] weights, float[] gradient, float[] momentum, double rate, double decay, Kernels kernels) {
        for (int start = offset; start < offset + rows * stride; start += stride) {
            for (int i = start; i < start + columns; i++) {
                momentum[i] = MOMENTUM * momentum[i] + gradient[i] + LEAST_MOMENTUM;
            }
            kernels.addScaled(gradient, start, MOMENTUM, momentum, start, columns);
        }
        MatrixView step = orthogonalised(new MatrixView(gradient, offset, rows, columns, stride, 1), kernels);
        float size = (float) (rate * STEP_RMS * Math.sqrt(Math.max(rows, columns)));
        float kept = (float) (1 - rate * decay);
        for (int row = 0, start = offset; row < rows; row++, start += stride) {
            for (int i = start; i < start + columns; i++) {
                weights[i] *= kept;
            }
            kernels.addScaled(weights, start, -size, step.values(), step.start(row), columns);
        }
    }

    /** Returns a matrix with the same singular vectors, and singular values near one. */
    static MatrixView orthogonalised(MatrixView matrix, Kernels kernels) {
        if (matrix.rows() <= matrix.columns()) {
            return product(inverseRoot(product(matrix, matrix.transposed(), kernels), kernels), matrix, kernels);
        }
        return product(matrix, inverseRoot(product(matrix.transposed(), matrix, kernels), kernels), kernels);
    }

    /** The steps run on the small Gram matrix, which they overwrite, so the band itself is multiplied only twice. */
    private static MatrixView inverseRoot(MatrixView gram, Kernels kernels) {
        int size = gram.rows();
        float trace = Float.MIN_NORMAL;
        for (int i = 0; i < size; i++) {
            trace += gram.get(i, i);
        }
        MatrixView root = gram;
        MatrixView rest = scaled(gram, 1 / trace);
        for (int step = 0; step < STEPS; step++) {
            MatrixView factor = scaled(product(rest, rest, kernels), C);
            kernels.addScaled(factor.values(), 0, B, rest.values(), 0, size * size);
            for (int i = 0; i < size; i++) {
                factor.values()[i * size + i] += A;
            }
            root = step == 0 ? factor : product(factor, root, kernels);
            if (step < STEPS - 1) {
                rest = product(product(factor, rest, kernels), factor, kernels);
            }
        }
        return scaled(root, (float) (1 / Math.sqrt(trace)));
    }

    private static MatrixView product(MatrixView left, MatrixView right, Kernels kernels) {
        MatrixView product = MatrixView.of(new float[left.rows() * right.columns()], 0, left.rows(), right.columns());
        kernels.multiply(left, right, product);
        return product;
    }

    private static MatrixView scaled(MatrixView matrix, float scale) {
        float[] values = matrix.values();
        for (int i = 0; i < values.length; i++) {
            values[i] *= scale;
        }
        return matrix;
    }
}
