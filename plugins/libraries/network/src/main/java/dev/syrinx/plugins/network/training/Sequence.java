package dev.syrinx.plugins.network.training;

import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.Graph;
import java.util.List;

/** Layers that each take the output of the one before. */
public record Sequence(List<TrainableLayer> layers) implements TrainableLayer {
    public Sequence {
        layers = List.copyOf(layers);
    }

    /** Joins layers, from the input to the output. */
    public static Sequence of(TrainableLayer... layers) {
        return new Sequence(List.of(layers));
    }

    @Override
    public MatrixView forward(MatrixView input, Propagation pass) {
        MatrixView values = input;
        for (TrainableLayer layer : layers) {
            values = layer.forward(values, pass);
        }
        return values;
    }

    @Override
    public MatrixView backward(MatrixView outputGradient, Propagation pass) {
        return backwardTo(0, outputGradient, pass);
    }

    @Override
    public void backwardToWeights(MatrixView outputGradient, Propagation pass) {
        layers.get(0).backwardToWeights(backwardTo(1, outputGradient, pass), pass);
    }

    /** Returns the derivatives by the input of a layer. */
    private MatrixView backwardTo(int layer, MatrixView outputGradient, Propagation pass) {
        MatrixView gradient = outputGradient;
        for (int i = layers.size() - 1; i >= layer; i--) {
            gradient = layers.get(i).backward(gradient, pass);
        }
        return gradient;
    }

    @Override
    public Span span() {
        return layers.stream().map(TrainableLayer::span).reduce(Span.ONE_ROW, Span::then);
    }

    @Override
    public int export(Graph graph, int source, int period, float[] weights) {
        int node = source;
        int nodePeriod = period;
        for (TrainableLayer layer : layers) {
            node = layer.export(graph, node, nodePeriod, weights);
            nodePeriod *= layer.span().stride();
        }
        return node;
    }
}
