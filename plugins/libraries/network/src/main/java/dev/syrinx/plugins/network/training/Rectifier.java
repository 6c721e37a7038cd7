package dev.syrinx.plugins.network.training;

import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.Graph;
import dev.syrinx.plugins.network.Layer;
import dev.syrinx.plugins.network.Nonlinearity;

/** {@code max(0, x)}. */
public final class Rectifier implements TrainableLayer {
    /** Turns any output that matters into 1 or more. With no branch, the compiler vectorises the backward pass. */
    private static final float STEEP = 1e30f;

    private final Buffer output = new Buffer();
    private final Buffer inputGradient = new Buffer();

    @Override
    public MatrixView forward(MatrixView input, Propagation pass) {
        Shapes.requireDense(input);
        float[] x = input.values();
        float[] y = output.matrix(input.rows(), input.columns()).values();
        for (int i = 0, size = input.rows() * input.columns(); i < size; i++) {
            y[i] = Math.max(0, x[i]);
        }
        return output.latest();
    }

    @Override
    public MatrixView backward(MatrixView outputGradient, Propagation pass) {
        float[] y = output.latest().values();
        float[] dy = outputGradient.values();
        float[] dx = inputGradient
                .matrix(outputGradient.rows(), outputGradient.columns())
                .values();
        for (int i = 0, size = outputGradient.rows() * outputGradient.columns(); i < size; i++) {
            dx[i] = dy[i] * Math.min(1, STEEP * y[i]);
        }
        return inputGradient.latest();
    }

    @Override
    public int export(Graph graph, int source, int period, float[] weights) {
        return graph.add(new Layer.Activation(source, Nonlinearity.RELU, 1, graph.dimension(source)));
    }
}
