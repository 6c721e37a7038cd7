package dev.syrinx.plugins.network.training;

import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.Graph;
import dev.syrinx.plugins.network.Layer;
import dev.syrinx.plugins.network.Piece;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An affine layer over a window of consecutive rows: the layer of a time-delay network (Waibel et al., 1989). Nothing
 * is padded, so the output has fewer rows than the input, as its {@link #span} says.
 */
public final class Convolution implements TrainableLayer {
    private final int inputs;
    private final Span span;
    private final int window;
    private final Affine affine;
    private final Buffer inputGradient = new Buffer();
    private int inputRows;

    /** See {@link Affine} for the gain. */
    public Convolution(Parameters parameters, int inputs, int outputs, Span span, double gain) {
        this.inputs = inputs;
        this.span = span;
        window = span.inputRows(1) * inputs;
        affine = new Affine(parameters, window, outputs, gain);
    }

    @Override
    public MatrixView forward(MatrixView input, Propagation pass) {
        Shapes.requireDense(input, inputs);
        if (input.rows() < span.inputRows(1)) {
            throw new IllegalArgumentException(
                    "A convolution needs " + span.inputRows(1) + " rows and is given " + input.rows());
        }
        inputRows = input.rows();
        return affine.forward(windowsOf(input), pass);
    }

    @Override
    public MatrixView backward(MatrixView outputGradient, Propagation pass) {
        MatrixView byWindow = affine.backward(outputGradient, pass);
        MatrixView sums = windowsOf(inputGradient.zeros(inputRows, inputs));
        for (int row = 0; row < sums.rows(); row++) {
            pass.kernels().addScaled(sums.values(), sums.start(row), 1, byWindow.values(), byWindow.start(row), window);
        }
        return inputGradient.latest();
    }

    @Override
    public void backwardToWeights(MatrixView outputGradient, Propagation pass) {
        affine.backwardToWeights(outputGradient, pass);
    }

    @Override
    public Span span() {
        return span;
    }

    @Override
    public int export(Graph graph, int source, int period, float[] weights) {
        List<Piece> taps = IntStream.range(0, span.inputRows(1))
                .mapToObj(tap -> Piece.whole(source, inputs).moved((tap - span.left()) * period, tap * inputs))
                .toList();
        return affine.export(graph, graph.add(new Layer.Splice(window, taps)), period, weights);
    }

    private MatrixView windowsOf(MatrixView rows) {
        return new MatrixView(rows.values(), 0, span.outputRows(rows.rows()), window, span.stride() * inputs, 1);
    }
}
