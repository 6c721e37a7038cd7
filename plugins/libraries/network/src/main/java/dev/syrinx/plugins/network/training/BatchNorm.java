package dev.syrinx.plugins.network.training;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.Graph;
import dev.syrinx.plugins.network.Layer;
import java.util.Arrays;

/**
 * Gives each column zero mean and unit variance over the rows of a pass (Ioffe and Szegedy, 2015). It has no weights,
 * since an affine layer follows. It is exported with the statistics of all its passes outside training, so run some
 * typical data through a new instance first.
 */
public final class BatchNorm implements TrainableLayer {
    private static final float EPSILON = 1e-3f;

    private final int width;
    private final Buffer output = new Buffer();
    private final Buffer inputGradient = new Buffer();
    private final float[] sums;
    private final float[] products;
    private final float[] scales;

    /** Over the passes outside training. */
    private final double[] totalSums;

    private final double[] totalSquares;
    private long totalRows;

    /** For rows of this width. */
    public BatchNorm(int width) {
        this.width = width;
        sums = new float[width];
        products = new float[width];
        scales = new float[width];
        totalSums = new double[width];
        totalSquares = new double[width];
    }

    @Override
    public MatrixView forward(MatrixView input, Propagation pass) {
        Shapes.requireDense(input, width);
        int rows = input.rows();
        sumColumns(input, input, pass.kernels());
        totalRows += pass.isTraining() ? 0 : rows;
        for (int column = 0; column < width; column++) {
            if (!pass.isTraining()) {
                totalSums[column] += sums[column];
                totalSquares[column] += products[column];
            }
            scales[column] = scale(sums[column], products[column], rows);
            sums[column] *= -scales[column] / rows;
        }
        return scaleAndShift(input, output, pass.kernels());
    }

    /** dx = scale * (dy - mean(dy) - y * mean(dy * y)). */
    @Override
    public MatrixView backward(MatrixView outputGradient, Propagation pass) {
        MatrixView y = output.latest();
        sumColumns(outputGradient, y, pass.kernels());
        for (int column = 0; column < width; column++) {
            sums[column] *= -scales[column] / y.rows();
            products[column] *= -scales[column] / y.rows();
        }
        MatrixView dx = scaleAndShift(outputGradient, inputGradient, pass.kernels());
        for (int row = 0; row < y.rows(); row++) {
            pass.kernels().addProducts(dx.values(), dx.start(row), y.values(), y.start(row), products, 0, width);
        }
        return dx;
    }

    @Override
    public int export(Graph graph, int source, int period, float[] weights) {
        if (totalRows == 0) {
            throw new IllegalStateException("Batch normalisation has seen no data outside training");
        }
        float[] factors = new float[width];
        float[] offsets = new float[width];
        for (int column = 0; column < width; column++) {
            factors[column] = scale(totalSums[column], totalSquares[column], totalRows);
            offsets[column] = (float) (-factors[column] * totalSums[column] / totalRows);
        }
        return graph.add(new Layer.Scaling(source, factors, offsets));
    }

    private static float scale(double sum, double sumOfSquares, long rows) {
        double mean = sum / rows;
        return (float) (1 / Math.sqrt(Math.max(0, sumOfSquares / rows - mean * mean) + EPSILON));
    }

    /** Sets {@link #sums} from the columns of {@code a}, and {@link #products} from those of {@code a * b}. */
    private void sumColumns(MatrixView a, MatrixView b, Kernels kernels) {
        Arrays.fill(sums, 0);
        Arrays.fill(products, 0);
        for (int row = 0; row < a.rows(); row++) {
            kernels.addScaled(sums, 0, 1, a.values(), a.start(row), width);
            kernels.addProducts(products, 0, a.values(), a.start(row), b.values(), b.start(row), width);
        }
    }

    /** Returns {@code scales * x + sums} for each row x. */
    private MatrixView scaleAndShift(MatrixView x, Buffer into, Kernels kernels) {
        MatrixView result = into.matrix(x.rows(), width);
        for (int row = 0; row < x.rows(); row++) {
            System.arraycopy(sums, 0, result.values(), result.start(row), width);
            kernels.addProducts(result.values(), result.start(row), x.values(), x.start(row), scales, 0, width);
        }
        return result;
    }
}
