package dev.syrinx.plugins.tree;

import dev.syrinx.api.unit.Transitions;
import dev.syrinx.api.unit.UnitGraph;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The subgraph from one junction to the next junctions, before it is laid out in the {@link Network}. */
final class Fragment {
    private final Node origin;
    private final PrefixMerger graphs;

    /** An emitting node, a non-emitting node within a unit graph, or a junction. */
    static final class Node {
        final int state;
        final @Nullable Junction junction;
        final List<Arc> arcs = new ArrayList<>(2);
        /**
         * The look-ahead fork: the only one that can be reached from this node, or the origin's if there are several.
         */
        int fork;

        /** The fewest frames that a path from the origin has consumed here. */
        int depth = Integer.MAX_VALUE;

        Node(int state, @Nullable Junction junction, int fork) {
            this.state = state;
            this.junction = junction;
            this.fork = fork;
        }
    }

    record Arc(Node target, float logWeight) {}

    Fragment(int fork, Transitions transitions) {
        origin = new Node(UnitGraph.NONE, null, fork);
        graphs = new PrefixMerger(origin, transitions);
    }

    Node origin() {
        return origin;
    }

    /** Adds a non-emitting arc from the origin to a junction, unless its probability is zero. */
    void link(Junction junction, int fork, double logWeight) {
        if (logWeight > Double.NEGATIVE_INFINITY) {
            origin.arcs.add(new Arc(new Node(UnitGraph.NONE, junction, fork), (float) logWeight));
        }
    }

    /** Connects the origin to a junction through an interned unit graph. */
    void addGraph(UnitGraph graph, Junction junction, int fork) {
        graphs.add(graph, new Node(UnitGraph.NONE, junction, fork));
    }

    /** Adds the arcs, and returns the new nodes: all except the origin and the junctions. */
    List<Node> finish() {
        List<Node> nodes = graphs.connect();
        deepen(origin, 0);
        return nodes;
    }

    private static void deepen(Node node, int depth) {
        if (depth < node.depth) {
            node.depth = depth;
            for (Arc arc : node.arcs) {
                deepen(arc.target, depth + (arc.target.state == UnitGraph.NONE ? 0 : 1));
            }
        }
    }
}
