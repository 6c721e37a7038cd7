package dev.syrinx.plugins.kaldimodels.nnet3;

import dev.syrinx.plugins.network.Graph;
import dev.syrinx.plugins.network.Layer.Scaling;
import dev.syrinx.plugins.network.Layer.Splice;
import dev.syrinx.plugins.network.Piece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Parses the expression that gives a node its input, such as {@code Append(Offset(a, -1), Sum(a, b))}. */
final class Descriptor {
    private static final int DEEPEST = 20;
    private static final String PUNCTUATION = "(), ";

    private final String text;
    private final Translation nodes;
    private int position;

    /** Any supported expression is a sum of pieces of nodes, and a constant. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Value(List<Piece> pieces, float[] constant) {
        int dimension() {
            return constant.length;
        }
    }

    private Descriptor(String text, Translation nodes) {
        this.text = text;
        this.nodes = nodes;
    }

    /** Returns the graph's node for the expression. */
    static int translate(String text, Translation nodes) {
        Descriptor parser = new Descriptor(text, nodes);
        Value value = parser.expression(0);
        if (parser.position < text.length()) {
            throw parser.malformed();
        }
        int node = nodes.graph().add(new Splice(value.dimension(), value.pieces));
        if (Arrays.equals(value.constant, new float[value.dimension()])) {
            return node;
        }
        return nodes.graph().add(new Scaling(node, ComponentLayers.filled(value.dimension(), 1), value.constant));
    }

    /** The names and numbers in an expression. */
    static List<String> words(String text) {
        return List.of(
                text.replace('(', ' ').replace(')', ' ').replace(',', ' ').split(" ", -1));
    }

    private Value expression(int depth) {
        String word = word();
        if (!takes('(')) {
            int node = nodes.node(word);
            int dimension = nodes.graph().dimension(node);
            return new Value(List.of(Piece.whole(node, dimension)), new float[dimension]);
        }
        if (depth == DEEPEST) {
            throw malformed();
        }
        Value value =
                switch (word) {
                    case "Append", "Sum" -> joined(word.equals("Append"), depth + 1);
                    case "Offset" -> offset(expression(depth + 1));
                    case "Scale" -> scaled(real(), expression(depth + 1));
                    case "Const" -> constant(real());
                    // Frames beyond the ends are padded, so all that is not recurrent is defined.
                    case "IfDefined" -> expression(depth + 1);
                    case "ReplaceIndex", "Round" -> ofIvector(word, expression(depth + 1));
                    case "Failover", "Switch" -> throw nodes.unsupported("the descriptor " + word);
                    default -> throw malformed();
                };
        expect(')');
        return value;
    }

    private Value joined(boolean append, int depth) {
        Value first = expression(depth);
        List<Piece> pieces = new ArrayList<>(first.pieces);
        float[] constant = first.constant;
        while (takes(',')) {
            Value next = expression(depth);
            int start = append ? constant.length : 0;
            if (append) {
                constant = Arrays.copyOf(constant, Graph.checkedDimension(start + (long) next.dimension()));
            } else if (next.dimension() != constant.length) {
                throw new IllegalArgumentException(
                        "a sum has " + constant.length + " and " + next.dimension() + " values");
            }
            for (Piece piece : next.pieces) {
                pieces.add(piece.moved(0, start));
            }
            for (int i = 0; i < next.dimension(); i++) {
                constant[start + i] += next.constant[i];
            }
        }
        return new Value(pieces, constant);
    }

    private Value offset(Value value) {
        expect(',');
        int frames = NodeLine.parseInteger(word());
        Graph.checkContext(frames);
        if (takes(',') && NodeLine.parseInteger(word()) != 0) {
            throw nodes.unsupported("an offset in the index x");
        }
        List<Piece> pieces = new ArrayList<>();
        for (Piece piece : value.pieces) {
            pieces.add(nodes.isTimeless(piece.source()) ? piece : piece.moved(frames, 0));
        }
        return new Value(pieces, value.constant);
    }

    private static Value scaled(float scale, Value value) {
        List<Piece> pieces = new ArrayList<>();
        for (Piece piece : value.pieces) {
            pieces.add(piece.scaled(scale));
        }
        for (int i = 0; i < value.dimension(); i++) {
            value.constant[i] *= scale;
        }
        return new Value(pieces, value.constant);
    }

    private Value constant(float value) {
        return new Value(
                List.of(), ComponentLayers.filled(Graph.checkedDimension(NodeLine.parseInteger(word())), value));
    }

    /** Kaldi has one i-vector for a chunk, which these find. Here each frame brings its own. */
    private Value ofIvector(String function, Value value) {
        expect(',');
        boolean ofTime = true;
        if (function.equals("ReplaceIndex")) {
            ofTime = word().equals("t");
            expect(',');
        }
        NodeLine.parseInteger(word());
        for (Piece piece : value.pieces) {
            if (!ofTime || !nodes.isTimeless(piece.source())) {
                throw nodes.unsupported("the descriptor " + function + " on anything but the time of an i-vector");
            }
        }
        return value;
    }

    /** A number and the comma after it. */
    private float real() {
        float value;
        try {
            value = Float.parseFloat(word());
        } catch (NumberFormatException e) {
            value = Float.NaN;
        }
        if (!Float.isFinite(value) || !takes(',')) {
            throw malformed();
        }
        return value;
    }

    private String word() {
        skipSpaces();
        int start = position;
        while (position < text.length() && PUNCTUATION.indexOf(text.charAt(position)) < 0) {
            position++;
        }
        if (position == start) {
            throw malformed();
        }
        return text.substring(start, position);
    }

    private boolean takes(char mark) {
        skipSpaces();
        boolean found = position < text.length() && text.charAt(position) == mark;
        position += found ? 1 : 0;
        return found;
    }

    private void expect(char mark) {
        if (!takes(mark)) {
            throw malformed();
        }
    }

    private void skipSpaces() {
        while (position < text.length() && text.charAt(position) == ' ') {
            position++;
        }
    }

    private IllegalArgumentException malformed() {
        return new IllegalArgumentException("the input is malformed near character " + position);
    }
}
