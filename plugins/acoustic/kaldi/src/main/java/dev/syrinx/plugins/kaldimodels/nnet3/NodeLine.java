package dev.syrinx.plugins.kaldimodels.nnet3;

import dev.syrinx.plugins.kaldi.io.ByteInput;
import java.util.HashMap;
import java.util.Map;

/**
 * A line of the network's outline, which is text even in a binary file: {@code component-node name=a component=a
 * input=Append(b, c)}. A value may have spaces, and runs up to the next key.
 */
record NodeLine(String kind, Map<String, String> values) {
    static final int MOST_NODES = 10_000;

    private static final int LONGEST_LINE = 100_000;

    /** Reads up to the empty line that ends the outline, and returns the nodes by name. */
    static Map<String, NodeLine> readAll(ByteInput in) {
        Map<String, NodeLine> nodes = new HashMap<>();
        String first = line(in);
        for (String line = first.isEmpty() ? line(in) : first; !line.isEmpty(); line = line(in)) {
            NodeLine node = parse(line);
            String name = node.values.get("name");
            if (name == null || nodes.put(name, node) != null) {
                throw in.fault("has a node without a name of its own");
            }
            in.within(nodes.size(), MOST_NODES);
        }
        return nodes;
    }

    private static String line(ByteInput in) {
        StringBuilder line = new StringBuilder();
        for (byte next = in.readByte(); next != '\n'; next = in.readByte()) {
            if ((next < ' ' && next != '\r' && next != '\t') || line.length() == LONGEST_LINE) {
                throw in.fault("has other bytes where the line of a node belongs");
            }
            line.append(next == '\t' ? ' ' : (char) next);
        }
        return line.toString().strip();
    }

    private static NodeLine parse(String line) {
        Map<String, String> values = new HashMap<>();
        int end = line.length();
        for (int equals = line.lastIndexOf('='); equals >= 0; equals = line.lastIndexOf('=', end - 1)) {
            int key = line.lastIndexOf(' ', equals) + 1;
            values.put(
                    line.substring(key, equals), line.substring(equals + 1, end).strip());
            end = key;
        }
        return new NodeLine(line.substring(0, end).strip(), values);
    }

    String text(String key) {
        String value = values.get(key);
        if (value == null) {
            throw new IllegalArgumentException(key + "= is missing");
        }
        return value;
    }

    int integer(String key) {
        return parseInteger(text(key));
    }

    static int parseInteger(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("'" + text + "' stands where a whole number belongs", e);
        }
    }
}
