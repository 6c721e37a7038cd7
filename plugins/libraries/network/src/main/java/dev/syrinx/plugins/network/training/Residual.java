package dev.syrinx.plugins.network.training;

import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.Graph;
import dev.syrinx.plugins.network.Layer;
import dev.syrinx.plugins.network.Piece;
import java.util.List;

/** Adds a share of the input to the output of some layers, which must keep its width and have a stride of 1. */
public final class Residual implements TrainableLayer {
    private final TrainableLayer inner;
    private final float bypass;
    private final Buffer output = new Buffer();
    private final Buffer inputGradient = new Buffer();

    /** {@code bypass} is the factor on the input. */
    public Residual(TrainableLayer inner, float bypass) {
        this.inner = inner;
        this.bypass = bypass;
    }

    @Override
    public MatrixView forward(MatrixView input, Propagation pass) {
        Shapes.requireDense(input);
        MatrixView y = copy(inner.forward(input, pass), output);
        pass.kernels().addScaled(y.values(), 0, bypass, input.values(), input.start(span().left()), y.start(y.rows()));
        return y;
    }

    @Override
    public MatrixView backward(MatrixView dy, Propagation pass) {
        MatrixView dx = copy(inner.backward(dy, pass), inputGradient);
        pass.kernels().addScaled(dx.values(), dx.start(span().left()), bypass, dy.values(), 0, dy.start(dy.rows()));
        return dx;
    }

    @Override
    public Span span() {
        return inner.span();
    }

    @Override
    public int export(Graph graph, int source, int period, float[] weights) {
        int width = graph.dimension(source);
        Piece through = Piece.whole(inner.export(graph, source, period, weights), width);
        return graph.add(new Layer.Splice(
                width, List.of(through, Piece.whole(source, width).scaled(bypass))));
    }

    private static MatrixView copy(MatrixView x, Buffer into) {
        System.arraycopy(x.values(), 0, into.matrix(x.rows(), x.columns()).values(), 0, x.start(x.rows()));
        return into.latest();
    }
}
