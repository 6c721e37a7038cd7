package dev.syrinx.plugins.tree;

import dev.syrinx.api.unit.Transitions;
import dev.syrinx.api.unit.UnitGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What follows one junction, as far as the next ones, before it is laid out in the network. Graphs that are plain
 * chains share their common beginnings: the triphones of one phone after one neighbour mostly differ only in their last
 * states.
 */
final class Fragment {
    private final Transitions transitions;
    private final Node origin;
    private final List<Node> nodes = new ArrayList<>();
    /** The last node of each graph that is here, and the weight of leaving it. */
    private final Map<UnitGraph, Exit> exits = new HashMap<>();

    /** An emitting node, a non-emitting one within a graph, or one that stands for a junction. */
    static final class Node {
        final int state;
        final @Nullable Junction junction;
        final List<Arc> arcs = new ArrayList<>(2);
        /** That of the only fork which lies behind it, or else the origin's. */
        int fork;

        private final @Nullable Step step;

        private Node(int state, @Nullable Junction junction, int fork, @Nullable Step step) {
            this.state = state;
            this.junction = junction;
            this.fork = fork;
            this.step = step;
        }
    }

    record Arc(Node target, float logWeight) {}

    /** One state of a chain, with the weights of entering and of staying. */
    private record Step(int state, float entering, float staying) {}

    private record Exit(List<Node> path, Node last, float logWeight) {}

    Fragment(int fork, Transitions transitions) {
        this.transitions = transitions;
        origin = new Node(UnitGraph.NONE, null, fork, null);
    }

    Node origin() {
        return origin;
    }

    /** The nodes that are new, which leaves out the origin and the junctions. */
    List<Node> nodes() {
        return nodes;
    }

    /** Leads straight from the origin to a junction, if that is possible at all. */
    void link(Junction junction, int fork, double logWeight) {
        if (logWeight > Double.NEGATIVE_INFINITY) {
            origin.arcs.add(new Arc(new Node(UnitGraph.NONE, junction, fork, null), (float) logWeight));
        }
    }

    /** Leads from the origin through an interned graph to a junction. */
    void through(UnitGraph graph, Junction junction, int fork) {
        Exit exit = exits.computeIfAbsent(graph, g -> isChain(g) ? addChain(g, fork) : addCopy(g, fork));
        exit.last().arcs.add(new Arc(new Node(UnitGraph.NONE, junction, fork, null), exit.logWeight()));
        exit.path().forEach(node -> node.fork = node.fork == fork ? fork : origin.fork);
    }

    private Exit addChain(UnitGraph graph, int fork) {
        List<Node> path = new ArrayList<>();
        Node last = origin;
        for (int node = 1; node < graph.exit(); node++) {
            int loop = graph.firstArc(node);
            last = follow(last, new Step(graph.state(node), logWeight(graph, loop - 1), logWeight(graph, loop)), fork);
            path.add(last);
        }
        return new Exit(path, last, logWeight(graph, graph.firstArc(graph.exit()) - 1));
    }

    private Node follow(Node from, Step step, int fork) {
        for (Arc arc : from.arcs) {
            if (arc.target() != from && step.equals(arc.target().step)) {
                return arc.target();
            }
        }
        Node added = new Node(step.state(), null, fork, step);
        added.arcs.add(new Arc(added, step.staying()));
        from.arcs.add(new Arc(added, step.entering()));
        nodes.add(added);
        return added;
    }

    private Exit addCopy(UnitGraph graph, int fork) {
        List<Node> copies = IntStream.range(1, graph.nodes())
                .mapToObj(node -> new Node(graph.state(node), null, fork, null))
                .toList();
        for (int node = 0; node < graph.exit(); node++) {
            Node from = node == UnitGraph.ENTRY ? origin : copies.get(node - 1);
            for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
                from.arcs.add(new Arc(copies.get(graph.target(arc) - 1), logWeight(graph, arc)));
            }
        }
        nodes.addAll(copies);
        return new Exit(copies, copies.get(copies.size() - 1), 0);
    }

    /** Whether the arcs are exactly these, in order: into node 1, then for each node a loop and a step to the next. */
    private static boolean isChain(UnitGraph graph) {
        boolean chain = graph.firstArc(1) == 1 && graph.target(0) == 1;
        for (int node = 1; chain && node < graph.exit(); node++) {
            chain = graph.state(node) != UnitGraph.NONE
                    && graph.firstArc(node + 1) == 2 * node + 1
                    && graph.target(2 * node - 1) == node
                    && graph.target(2 * node) == node + 1;
        }
        return chain;
    }

    private float logWeight(UnitGraph graph, int arc) {
        return graph.logWeight(arc) + transitions.logProbability(graph.transition(arc));
    }
}
