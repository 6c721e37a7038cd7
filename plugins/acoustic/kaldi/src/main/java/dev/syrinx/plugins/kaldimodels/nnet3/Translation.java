package dev.syrinx.plugins.kaldimodels.nnet3;

import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.network.Graph;
import dev.syrinx.plugins.network.Layer.Scaling;
import dev.syrinx.plugins.network.Layer.Splice;
import dev.syrinx.plugins.network.Piece;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Builds the graph of the nodes that {@code output} needs. Its input frame is the features and then the i-vector.
 * Damage is an {@link IllegalArgumentException}, and what is not supported is a {@link SyrinxException}.
 */
final class Translation {
    private static final String OUTPUT = "output";
    private static final String FEATURES = "input";
    private static final String IVECTOR = "ivector";

    private final Path file;
    private final Map<String, NodeLine> lines;
    private final Map<String, Component> components;
    private final int featureDimension;
    private final int ivectorDimension;
    private final Graph graph;
    private final Map<String, Integer> translated = new HashMap<>();

    /** The graph's nodes that depend on the i-vector alone. */
    private final BitSet timeless = new BitSet();

    /** The node that is being translated, for messages. */
    private String current = OUTPUT;

    Translation(Path file, Map<String, NodeLine> lines, Map<String, Component> components) {
        this.file = file;
        this.lines = lines;
        this.components = components;
        featureDimension = Graph.checkedDimension(line(FEATURES).integer("dim"));
        ivectorDimension = lines.containsKey(IVECTOR)
                ? Graph.checkedDimension(line(IVECTOR).integer("dim"))
                : 0;
        graph = new Graph(featureDimension + ivectorDimension);
    }

    Graph graph() {
        return graph;
    }

    int ivectorDimension() {
        return ivectorDimension;
    }

    /** Translates the network, and returns the node of its log likelihoods. */
    int output(float[] priors) {
        try {
            translateAll();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("at the node " + current + ", " + e.getMessage(), e);
        }
        int output = node(OUTPUT);
        if (priors.length == 0) {
            return output;
        }
        if (priors.length != graph.dimension(output)) {
            throw new IllegalArgumentException(
                    "it has " + priors.length + " priors for " + graph.dimension(output) + " outputs");
        }
        float[] offsets = new float[priors.length];
        for (int i = 0; i < priors.length; i++) {
            offsets[i] = (float) -Math.log(priors[i]);
            if (!Float.isFinite(offsets[i])) {
                throw new IllegalArgumentException("a prior is " + priors[i]);
            }
        }
        return graph.add(new Scaling(output, ComponentLayers.filled(priors.length, 1), offsets));
    }

    /** Depth first, without recursion, since a file can make the path as long as it likes. */
    private void translateAll() {
        Deque<String> path = new ArrayDeque<>(List.of(OUTPUT));
        Set<String> begun = new HashSet<>(path);
        while (!path.isEmpty()) {
            current = path.element();
            List<String> sources = sources(line(current));
            List<String> missing = new ArrayList<>(sources);
            missing.removeAll(translated.keySet());
            if (missing.isEmpty()) {
                int node = translate(line(current));
                boolean ofIvector = current.equals(IVECTOR) || !sources.isEmpty();
                for (String source : sources) {
                    ofIvector &= isTimeless(node(source));
                }
                timeless.set(node, ofIvector);
                translated.put(path.pop(), node);
            } else if (begun.add(missing.get(0))) {
                path.push(missing.get(0));
            } else {
                throw unsupported("a recurrent layer, such as an LSTM or a GRU");
            }
        }
    }

    private List<String> sources(NodeLine line) {
        if (line.kind().equals("input-node")) {
            return List.of();
        }
        List<String> names = new ArrayList<>(
                Descriptor.words(line.text(line.kind().equals("dim-range-node") ? "input-node" : "input")));
        names.retainAll(lines.keySet());
        return names;
    }

    private int translate(NodeLine line) {
        return switch (line.kind()) {
            case "input-node" ->
                switch (current) {
                    case FEATURES -> range(Graph.INPUT, 0, featureDimension);
                    case IVECTOR -> range(Graph.INPUT, featureDimension, ivectorDimension);
                    default -> throw unsupported("an input other than the features and an i-vector");
                };
            case "dim-range-node" ->
                range(node(line.text("input-node")), line.integer("dim-offset"), line.integer("dim"));
            case "output-node" -> Descriptor.translate(line.text("input"), this);
            case "component-node" -> {
                Component component = components.get(line.text("component"));
                if (component == null) {
                    throw new IllegalArgumentException("there is no component " + line.text("component"));
                }
                int source = Descriptor.translate(line.text("input"), this);
                yield new ComponentLayers(graph, component, source)
                        .add()
                        .orElseThrow(() -> unsupported(describe(component.type())));
            }
            default -> throw new IllegalArgumentException("'" + line.kind() + "' is no kind of node");
        };
    }

    private static String describe(String type) {
        String kind =
                switch (type) {
                    case "LstmNonlinearityComponent", "GruNonlinearityComponent", "OutputGruNonlinearityComponent" ->
                        "a recurrent layer";
                    case "RestrictedAttentionComponent" -> "an attention layer";
                    case "StatisticsExtractionComponent", "StatisticsPoolingComponent" -> "statistics pooling";
                    default -> "a component";
                };
        return kind + " of the type " + type;
    }

    private int range(int source, int from, int width) {
        return graph.add(new Splice(width, List.of(new Piece(source, 0, from, 0, width, 1))));
    }

    private NodeLine line(String name) {
        return found(lines.get(name), name);
    }

    /** The graph's node for one that has been translated. */
    int node(String name) {
        return found(translated.get(name), name);
    }

    private static <T> T found(@Nullable T node, String name) {
        if (node == null) {
            throw new IllegalArgumentException("there is no node named " + name);
        }
        return node;
    }

    boolean isTimeless(int node) {
        return timeless.get(node);
    }

    SyrinxException unsupported(String what) {
        return new SyrinxException(file + ": the network's node " + current + " is or uses " + what
                + ", which is not supported. Use a TDNN, TDNN-F or CNN-TDNN model.");
    }
}
