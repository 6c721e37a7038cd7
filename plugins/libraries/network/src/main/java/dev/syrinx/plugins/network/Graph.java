package dev.syrinx.plugins.network;

import dev.syrinx.plugins.network.Layer.Splice;
import java.util.ArrayList;
import java.util.List;

/**
 * The layers of a network, as they are put together. A node is a number, and reads only nodes before it. What does not
 * fit is refused with an {@link IllegalArgumentException}, whose message can be shown to a user. For one thread.
 */
public final class Graph {
    /** The node of the input frames. */
    public static final int INPUT = 0;

    /** The most frames that a node may look ahead or back, all its layers together. */
    private static final int MOST_CONTEXT = 1000;

    private static final int MOST_DIMENSION = 1 << 18;

    private final List<Layer> layers = new ArrayList<>();

    /** Starts a graph whose input frames have so many values. */
    public Graph(int inputDimension) {
        layers.add(new Splice(checkedDimension(inputDimension), List.of()));
    }

    /** Returns a size of a frame, if it is from 1 to 262,144. */
    public static int checkedDimension(long dimension) {
        if (dimension < 1 || dimension > MOST_DIMENSION) {
            throw new IllegalArgumentException(
                    "a frame has " + dimension + " values, and the limits are 1 to " + MOST_DIMENSION);
        }
        return (int) dimension;
    }

    /** Returns the layer's node, which is its source if it would only copy that. */
    public int add(Layer layer) {
        int dimension = checkedDimension(layer.dimension());
        for (Piece piece : layer.pieces()) {
            check(piece, layer);
        }
        Layer simple = layer instanceof Splice splice ? simplified(splice) : layer;
        if (simple instanceof Splice && simple.pieces().size() == 1) {
            Piece only = simple.pieces().get(0);
            if (dimension == dimension(only.source()) && only.isWhole(dimension)) {
                return only.source();
            }
        }
        layers.add(simple);
        return layers.size() - 1;
    }

    /** The values in a frame of a node. */
    public int dimension(int node) {
        return layers.get(node).dimension();
    }

    /** The node that was added last. */
    public int last() {
        return layers.size() - 1;
    }

    Layer layer(int node) {
        return layers.get(node);
    }

    private void check(Piece piece, Layer layer) {
        int given = dimension(piece.source());
        if (!(layer instanceof Splice)) {
            if (piece.width() != given) {
                throw new IllegalArgumentException("a layer takes " + piece.width() + " values and is given " + given);
            }
        } else if (!fits(piece.from(), piece.width(), given) || !fits(piece.to(), piece.width(), layer.dimension())) {
            throw new IllegalArgumentException("a range of values lies outside its frame");
        }
        checkContext(piece.shift());
    }

    /** Refuses a distance in frames that is more than 1,000. */
    public static void checkContext(int shift) {
        if (shift < -MOST_CONTEXT || shift > MOST_CONTEXT) {
            throw new IllegalArgumentException(
                    "a layer reads " + shift + " frames away, and the limit is " + MOST_CONTEXT);
        }
    }

    private static boolean fits(int start, int width, int dimension) {
        return start >= 0 && width > 0 && width <= dimension - start;
    }

    /** Reads through nodes that are only a view of another, and joins pieces that touch. */
    private Splice simplified(Splice splice) {
        List<Piece> pieces = new ArrayList<>();
        for (Piece piece : splice.pieces()) {
            Piece next = throughView(piece);
            int last = pieces.size() - 1;
            if (last >= 0 && pieces.get(last).isContinuedBy(next)) {
                Piece first = pieces.remove(last);
                int width = first.width() + next.width();
                next = new Piece(first.source(), first.shift(), first.from(), first.to(), width, first.scale());
            }
            pieces.add(next);
        }
        return new Splice(splice.dimension(), pieces);
    }

    private Piece throughView(Piece piece) {
        if (!(layer(piece.source()) instanceof Splice view)
                || view.pieces().size() != 1
                || view.pieces().get(0).width() != view.dimension()) {
            return piece;
        }
        Piece inner = view.pieces().get(0);
        return new Piece(inner.source(), inner.shift(), inner.from() + piece.from(), 0, piece.width(), inner.scale())
                .moved(piece.shift(), piece.to())
                .scaled(piece.scale());
    }
}
