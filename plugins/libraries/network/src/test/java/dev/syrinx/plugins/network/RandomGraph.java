package dev.syrinx.plugins.network;

import dev.syrinx.plugins.network.Layer.Activation;
import dev.syrinx.plugins.network.Layer.Affine;
import dev.syrinx.plugins.network.Layer.Scaling;
import dev.syrinx.plugins.network.Layer.Splice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * A random graph, and its outputs straight from the definitions of its layers: nothing simplified, fused or chunked.
 */
final class RandomGraph {
    static final int INPUTS = 4;

    final Graph graph = new Graph(INPUTS);
    private final Random random;

    /** As they were given to the graph, but with sources that count in this list. */
    private final List<Layer> layers = new ArrayList<>(List.of(new Splice(INPUTS, List.of())));

    private final List<Integer> nodes = new ArrayList<>(List.of(Graph.INPUT));
    private final Map<List<Integer>, double[]> values = new HashMap<>();

    RandomGraph(Random random) {
        this.random = random;
        for (int count = 1 + random.nextInt(14); count > 0; count--) {
            addLayer();
        }
    }

    int output() {
        return nodes.get(nodes.size() - 1);
    }

    private void addLayer() {
        int source = random.nextInt(6) > 0 ? layers.size() - 1 : random.nextInt(layers.size());
        int node = nodes.get(source);
        int width = layers.get(source).dimension();
        int blocks = width % 2 == 0 && random.nextInt(4) == 0 ? 2 : 1;
        switch (random.nextInt(7)) {
            case 0, 1 -> {
                float[] bias = floats(INPUTS / blocks);
                float[] weights = floats(bias.length * width / blocks);
                add(new Affine(source, blocks, weights, bias), new Affine(node, blocks, weights, bias));
            }
            case 2 -> {
                float[] scales = floats(width);
                float[] offsets = floats(width);
                boolean normalises = random.nextBoolean();
                for (int i = 0; normalises && i < width; i++) {
                    scales[i] = Math.abs(scales[i % 2]);
                    offsets[i] = offsets[i % 2];
                }
                add(new Scaling(source, scales, offsets), new Scaling(node, scales, offsets));
            }
            case 3 -> {
                Nonlinearity function = random.nextInt(4) > 0 ? Nonlinearity.RELU : Nonlinearity.TANH;
                add(new Activation(source, function, 1, width), new Activation(node, function, 1, width));
            }
            default -> addSplice(source, width);
        }
    }

    /** A window over time, a skip connection, or any pieces at all. */
    private void addSplice(int source, int width) {
        List<Piece> pieces = new ArrayList<>();
        int kind = width > 2 * INPUTS ? 2 : random.nextInt(3);
        int dimension = kind == 0 ? 2 * width : kind == 1 ? width : 1 + random.nextInt(6);
        if (kind == 0) {
            int shift = random.nextInt(5) - 3;
            pieces.add(Piece.whole(source, width).moved(shift, 0));
            pieces.add(Piece.whole(source, width).moved(shift + 1 + random.nextInt(3), width));
        } else {
            pieces.add(kind == 1 ? Piece.whole(source, width) : anyPiece(source, dimension));
            while (random.nextInt(3) > 0) {
                pieces.add(anyPiece(random.nextInt(layers.size()), dimension));
            }
        }
        List<Piece> inGraph = pieces.stream()
                .map(p -> new Piece(nodes.get(p.source()), p.shift(), p.from(), p.to(), p.width(), p.scale()))
                .toList();
        add(new Splice(dimension, pieces), new Splice(dimension, inGraph));
    }

    private Piece anyPiece(int source, int dimension) {
        int given = layers.get(source).dimension();
        int most = Math.min(given, dimension);
        int width = random.nextBoolean() ? most : 1 + random.nextInt(most);
        return new Piece(
                source,
                random.nextInt(7) - 3,
                random.nextInt(given - width + 1),
                random.nextInt(dimension - width + 1),
                width,
                random.nextBoolean() ? 1 : 0.5f);
    }

    private void add(Layer plain, Layer inGraph) {
        layers.add(plain);
        nodes.add(graph.add(inGraph));
    }

    float[] floats(int count) {
        float[] floats = new float[count];
        for (int i = 0; i < count; i++) {
            floats[i] = 2 * random.nextFloat() - 1;
        }
        return floats;
    }

    /** All outputs for some input frames, one after the other. */
    float[] expected(float[] input, int subsampling) {
        values.clear();
        int width = graph.dimension(output());
        float[] outputs = new float[(input.length / INPUTS + subsampling - 1) / subsampling * width];
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = (float) value(layers.size() - 1, i / width * subsampling, input)[i % width];
        }
        return outputs;
    }

    private double[] value(int index, int time, float[] input) {
        double[] known = values.get(List.of(index, time));
        if (known != null) {
            return known;
        }
        Layer layer = layers.get(index);
        double[] out = new double[layer.dimension()];
        for (int i = 0; i < out.length; i++) {
            out[i] = index == 0
                    ? input[Math.max(0, Math.min(time, input.length / INPUTS - 1)) * INPUTS + i]
                    : value(layer, i, time, input);
        }
        values.put(List.of(index, time), out);
        return out;
    }

    private double value(Layer layer, int i, int time, float[] input) {
        double sum = 0;
        if (layer instanceof Affine affine) {
            double[] x = value(affine.source(), time, input);
            int row = i % affine.bias().length;
            for (int k = 0; k < affine.inputs(); k++) {
                sum += affine.weights()[row * affine.inputs() + k] * x[i / affine.bias().length * affine.inputs() + k];
            }
            return sum + affine.bias()[row];
        } else if (layer instanceof Scaling scaling) {
            return scaling.offsets()[i] + scaling.scales()[i] * value(scaling.source(), time, input)[i];
        } else if (layer instanceof Activation activation) {
            double x = value(activation.source(), time, input)[i];
            return activation.function() == Nonlinearity.RELU ? Math.max(0, x) : Math.tanh(x);
        }
        for (Piece piece : layer.pieces()) {
            if (i >= piece.to() && i < piece.to() + piece.width()) {
                sum += piece.scale()
                        * value(piece.source(), time + piece.shift(), input)[piece.from() + i - piece.to()];
            }
        }
        return sum;
    }
}
