package dev.syrinx.plugins.network;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.plugins.network.Layer.Activation;
import dev.syrinx.plugins.network.Layer.Affine;
import dev.syrinx.plugins.network.Layer.Scaling;
import dev.syrinx.plugins.network.Layer.Splice;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a graph's steps, with as much as possible done by the matrix products. A product that takes in the layer after
 * it moves to that layer's node, and nothing reads the node that it leaves.
 */
final class Fusion {
    private final Schedule[] schedules;
    private final Layer[] layers;
    private final @Nullable FusedAffine[] products;

    /** How many pieces read each node. */
    private final int[] readers;

    Fusion(Graph graph, Schedule[] schedules) {
        this.schedules = schedules;
        layers = new Layer[schedules.length];
        products = new FusedAffine[schedules.length];
        readers = new int[schedules.length];
        for (int node = 0; node < layers.length; node++) {
            layers[node] = graph.layer(node);
            for (Piece piece : layers[node].pieces()) {
                readers[piece.source()] += isUsed(node) ? 1 : 0;
            }
        }
        for (int node = 0; node < layers.length; node++) {
            if (isUsed(node)) {
                fuse(node);
            }
        }
    }

    /** Call it once for a node: it lets go of the unpacked weights, which a large network cannot hold twice. */
    Step step(int node, Kernels kernels) {
        FusedAffine product = products[node];
        products[node] = null;
        if (product != null) {
            return product.pack(kernels);
        } else if (layers[node] instanceof Scaling scaling) {
            return Step.of(scaling);
        } else if (layers[node] instanceof Activation activation) {
            return Step.of(activation);
        }
        return new SpliceStep(layers[node], kernels);
    }

    private boolean isUsed(int node) {
        return schedules[node].rowsPerOutput() > 0;
    }

    private void fuse(int node) {
        if (layers[node] instanceof Affine affine) {
            products[node] = product(affine);
            return;
        }
        for (Piece piece : layers[node].pieces()) {
            FusedAffine product = products[piece.source()];
            if (product != null && readers[piece.source()] == 1 && takesIn(product, piece, layers[node])) {
                products[piece.source()] = null;
                products[node] = product;
                return;
            }
        }
    }

    private boolean takesIn(FusedAffine product, Piece piece, Layer layer) {
        if (layer instanceof Scaling scaling) {
            return product.scaleOutput(scaling);
        } else if (layer instanceof Activation activation) {
            return activation.function() == Nonlinearity.RELU && product.rectify();
        }
        int dimension = layers[piece.source()].dimension();
        if (dimension != layer.dimension() || !piece.isWhole(dimension)) {
            return false;
        }
        List<Piece> others = new ArrayList<>();
        for (Piece other : layer.pieces()) {
            if (other.source() != piece.source()) {
                others.add(other);
            }
        }
        return product.add(others);
    }

    /** Takes in the splice and the scalings before the layer. */
    private FusedAffine product(Affine affine) {
        FusedAffine product = new FusedAffine(affine);
        int source = affine.source();
        if (affine.blocks() > 1) {
            return product;
        }
        if (readers[source] == 1
                && products[source] == null
                && layers[source] instanceof Splice splice
                && source != Graph.INPUT
                && isDisjoint(splice.pieces())) {
            List<Piece> pieces = beforeScalings(splice.pieces(), product);
            layers[source] = new Splice(splice.dimension(), pieces);
            if (isWindow(pieces, splice.dimension(), schedules[source])) {
                product.readFrom(pieces);
            }
        } else {
            product.readFrom(beforeScalings(affine.pieces(), product));
        }
        return product;
    }

    private List<Piece> beforeScalings(List<Piece> pieces, FusedAffine product) {
        List<Piece> unscaled = new ArrayList<>();
        for (Piece piece : pieces) {
            int source = piece.source();
            if (products[source] == null && layers[source] instanceof Scaling scaling) {
                product.scaleInput(scaling, piece);
                source = scaling.source();
            }
            unscaled.add(new Piece(source, piece.shift(), piece.from(), piece.to(), piece.width(), piece.scale()));
        }
        return unscaled;
    }

    private static boolean isDisjoint(List<Piece> pieces) {
        BitSet written = new BitSet();
        for (Piece piece : pieces) {
            if (!SpliceStep.claim(written, piece)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the pieces already lie in one node's rows as their splice would lay them out, at each of its times. */
    private boolean isWindow(List<Piece> pieces, int dimension, Schedule reader) {
        int filled = 0;
        for (Piece piece : pieces) {
            Piece first = pieces.get(0);
            if (piece.source() != first.source() || piece.to() != filled || piece.scale() != 1) {
                return false;
            }
            for (int row = 0; row < reader.rowsPerOutput(); row++) {
                if (place(piece, reader.time(row)) != place(first, reader.time(row)) + filled) {
                    return false;
                }
            }
            filled += piece.width();
        }
        return filled == dimension;
    }

    private int place(Piece piece, int time) {
        return schedules[piece.source()].row(time + piece.shift()) * layers[piece.source()].dimension() + piece.from();
    }
}
