package dev.syrinx.plugins.network;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;

/** A graph as bytes: the input's dimension, and each layer in order. The last layer is the output. */
public final class GraphCodec {
    private static final int SPLICE = 0;
    private static final int AFFINE = 1;
    private static final int SCALING = 2;
    private static final int ACTIVATION = 3;

    private GraphCodec() {}

    /** Writes the nodes up to the output, in a form that every later release reads. */
    public static void write(Graph graph, int output, BinaryWriter out) {
        out.writeInt(graph.dimension(Graph.INPUT)).writeInt(output);
        for (int node = 1; node <= output; node++) {
            write(graph.layer(node), out);
        }
    }

    /**
     * Reads a graph whose {@link Graph#last} is the output. Throws an {@link IllegalArgumentException} if the layers do
     * not fit together.
     */
    public static Graph read(BinaryReader in) {
        Graph graph = new Graph(in.readInt());
        for (int left = in.readInt(); left > 0; left--) {
            graph.add(readLayer(in));
        }
        return graph;
    }

    private static void write(Layer layer, BinaryWriter out) {
        if (layer instanceof Layer.Affine affine) {
            out.writeInt(AFFINE).writeInt(affine.source()).writeInt(affine.blocks());
            out.writeFloats(affine.weights()).writeFloats(affine.bias());
        } else if (layer instanceof Layer.Scaling scaling) {
            out.writeInt(SCALING).writeInt(scaling.source());
            out.writeFloats(scaling.scales()).writeFloats(scaling.offsets());
        } else if (layer instanceof Layer.Activation activation) {
            out.writeInt(ACTIVATION)
                    .writeInt(activation.source())
                    .writeString(activation.function().name());
            out.writeInt(activation.blocks()).writeInt(activation.width());
        } else {
            out.writeInt(SPLICE).writeInt(layer.dimension()).writeList(layer.pieces(), piece -> write(piece, out));
        }
    }

    private static void write(Piece piece, BinaryWriter out) {
        out.writeInt(piece.source()).writeInt(piece.shift()).writeInt(piece.from());
        out.writeInt(piece.to()).writeInt(piece.width()).writeDouble(piece.scale());
    }

    private static Layer readLayer(BinaryReader in) {
        int kind = in.readInt();
        return switch (kind) {
            case AFFINE -> new Layer.Affine(in.readInt(), in.readInt(), in.readFloats(), in.readFloats());
            case SCALING -> new Layer.Scaling(in.readInt(), in.readFloats(), in.readFloats());
            case ACTIVATION ->
                new Layer.Activation(in.readInt(), Nonlinearity.valueOf(in.readString()), in.readInt(), in.readInt());
            case SPLICE -> new Layer.Splice(in.readInt(), in.readList(() -> readPiece(in)));
            default -> throw new IllegalArgumentException("a layer is of the unknown kind " + kind);
        };
    }

    private static Piece readPiece(BinaryReader in) {
        return new Piece(in.readInt(), in.readInt(), in.readInt(), in.readInt(), in.readInt(), (float) in.readDouble());
    }
}
