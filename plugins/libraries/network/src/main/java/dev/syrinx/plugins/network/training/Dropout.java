package dev.syrinx.plugins.network.training;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.Graph;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * In training, zeroes a random share of the values and scales up the rest (Srivastava et al., 2014). To draw a number
 * for each value would be slow, so each row takes its mask from a random place in one long, fixed mask.
 */
public final class Dropout implements TrainableLayer {
    private static final int PLACES = 1 << 13;

    private final double share;
    private final float[] mask;
    private final Buffer output = new Buffer();
    private final Buffer inputGradient = new Buffer();
    private int[] places = {};

    /** For rows of this width. The share is below 1. */
    public Dropout(int width, double share) {
        this.share = share;
        mask = new float[PLACES + width];
        RandomGenerator random = new SplittableRandom(0);
        for (int i = 0; i < mask.length; i++) {
            mask[i] = random.nextDouble() < share ? 0 : (float) (1 / (1 - share));
        }
    }

    @Override
    public MatrixView forward(MatrixView input, Propagation pass) {
        Shapes.requireDense(input, mask.length - PLACES);
        if (share == 0 || !pass.isTraining()) {
            return input;
        }
        places = pass.random().ints(input.rows(), 0, PLACES).toArray();
        return masked(input, output, pass.kernels());
    }

    @Override
    public MatrixView backward(MatrixView outputGradient, Propagation pass) {
        return share == 0 ? outputGradient : masked(outputGradient, inputGradient, pass.kernels());
    }

    @Override
    public int export(Graph graph, int source, int period, float[] weights) {
        return source;
    }

    private MatrixView masked(MatrixView x, Buffer into, Kernels kernels) {
        MatrixView y = into.zeros(x.rows(), x.columns());
        for (int row = 0; row < x.rows(); row++) {
            kernels.addProducts(y.values(), y.start(row), x.values(), x.start(row), mask, places[row], x.columns());
        }
        return y;
    }
}
