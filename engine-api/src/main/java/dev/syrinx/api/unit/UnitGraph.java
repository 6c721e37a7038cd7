package dev.syrinx.api.unit;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The states through which one phone passes. Immutable, and equal to any graph with the same nodes and arcs.
 *
 * <p>An emitting node consumes one frame, scored by its state, each time it is entered. A non-emitting node consumes
 * none; it joins parallel alternatives without all-to-all arcs. Node 0 is the entry and the last node is the exit; both
 * are non-emitting. An arc between two non-emitting nodes leads to the higher number, and may go straight from entry to
 * exit, as in a short pause.
 *
 * <p>Taking an arc costs its fixed weight, which is the unit model's own, plus the log probability of its transition,
 * which the engine trains (see {@link Transitions}).
 */
public final class UnitGraph {
    /** The state of a non-emitting node, and the transition of an arc that has none. */
    public static final int NONE = -1;
    /** The node at which every path begins. */
    public static final int ENTRY = 0;

    /** Of the ways out of a silence state, the share of the one that does not lead to the next. */
    private static final double DETOUR = 0.3;

    private final int[] states;
    private final int[] firstArcs;
    private final int[] targets;
    private final int[] transitions;
    private final float[] logWeights;
    private final int hash;

    private UnitGraph(int[] states, List<Arc> arcs) {
        this.states = states;
        firstArcs = new int[states.length + 1];
        targets = new int[arcs.size()];
        transitions = new int[arcs.size()];
        logWeights = new float[arcs.size()];
        for (int index = 0; index < arcs.size(); index++) {
            Arc arc = arcs.get(index);
            firstArcs[arc.from() + 1]++;
            targets[index] = arc.to();
            transitions[index] = arc.transition();
            logWeights[index] = arc.logWeight();
        }
        for (int node = 0; node < states.length; node++) {
            firstArcs[node + 1] += firstArcs[node];
        }
        hash = Arrays.deepHashCode(new Object[] {states, firstArcs, targets, transitions, logWeights});
    }

    /** The usual left-to-right graph, in which each state has the transitions of {@link Transitions#stayOrLeave}. */
    public static UnitGraph chain(int... states) {
        Builder graph = new Builder();
        Arrays.stream(states).forEach(graph::addNode);
        graph.addArc(ENTRY, 1, NONE, 0);
        for (int node = 1; node <= states.length; node++) {
            graph.addArc(node, node, Transitions.stay(states[node - 1]), 0);
            graph.addArc(node, node == states.length ? Builder.EXIT : node + 1, Transitions.leave(states[node - 1]), 0);
        }
        return graph.build();
    }

    /**
     * Silence, in the states from 0. Clicks and breaths come in any order, so the first state may skip to the last, and
     * the last may start again.
     */
    public static UnitGraph silence(int states) {
        Builder graph = new Builder();
        IntStream.range(0, states).forEach(graph::addNode);
        graph.addArc(ENTRY, 1, NONE, 0);
        for (int node = 1; node <= states; node++) {
            int state = node - 1;
            boolean hasDetour = states > 2 && (node == 1 || node == states);
            int next = node == states ? Builder.EXIT : node + 1;
            graph.addArc(node, node, Transitions.stay(state), 0);
            graph.addArc(node, next, Transitions.leave(state), hasDetour ? (float) Math.log1p(-DETOUR) : 0);
            if (hasDetour) {
                graph.addArc(node, states + 1 - node, Transitions.leave(state), (float) Math.log(DETOUR));
            }
        }
        return graph.build();
    }

    /** Reads what {@link #write} wrote. */
    public static UnitGraph read(BinaryReader in) {
        Builder graph = new Builder();
        int[] inner = in.readInts();
        Arrays.stream(inner).forEach(graph::addNode);
        for (Arc arc : in.readList(() -> new Arc(in.readInt(), in.readInt(), in.readInt(), (float) in.readDouble()))) {
            graph.addArc(
                    arc.from(), arc.to() > inner.length ? Builder.EXIT : arc.to(), arc.transition(), arc.logWeight());
        }
        return graph.build();
    }

    public void write(BinaryWriter out) {
        out.writeInts(Arrays.copyOfRange(states, 1, exit())).writeInt(targets.length);
        for (int node = 0; node < exit(); node++) {
            for (int arc = firstArc(node); arc < firstArc(node + 1); arc++) {
                out.writeInt(node)
                        .writeInt(targets[arc])
                        .writeInt(transitions[arc])
                        .writeDouble(logWeights[arc]);
            }
        }
    }

    public int nodes() {
        return states.length;
    }

    public int exit() {
        return states.length - 1;
    }

    /** The state that scores this node's frames, or {@link #NONE}. */
    public int state(int node) {
        return states[node];
    }

    /** The states of its emitting nodes, in their order. */
    public IntStream states() {
        return IntStream.range(0, nodes()).map(this::state).filter(state -> state != NONE);
    }

    /** The arcs that leave a node are numbered from {@code firstArc(node)} up to {@code firstArc(node + 1)}. */
    public int firstArc(int node) {
        return firstArcs[node];
    }

    public int target(int arc) {
        return targets[arc];
    }

    /** The arc's trained transition, or {@link #NONE}. */
    public int transition(int arc) {
        return transitions[arc];
    }

    /** The arc's fixed weight, as a natural log. */
    public float logWeight(int arc) {
        return logWeights[arc];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof UnitGraph graph
                        && hash == graph.hash
                        && Arrays.equals(states, graph.states)
                        && Arrays.equals(firstArcs, graph.firstArcs)
                        && Arrays.equals(targets, graph.targets)
                        && Arrays.equals(transitions, graph.transitions)
                        && Arrays.equals(logWeights, graph.logWeights));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    private record Arc(int from, int to, int transition, float logWeight) {}

    /** Collects nodes and arcs. The entry and the exit are there from the start. For one thread. */
    public static final class Builder {
        /** Stands for the exit, whose number is not known until the graph is built. */
        public static final int EXIT = Integer.MAX_VALUE;

        private final List<Integer> states = new ArrayList<>(List.of(NONE));
        private final List<Arc> arcs = new ArrayList<>();

        /** Adds a node with a state, or with {@link UnitGraph#NONE}, and returns its number: 1, 2 and so on. */
        public int addNode(int state) {
            states.add(state);
            return states.size() - 1;
        }

        /** Adds an arc between nodes that exist already. */
        public Builder addArc(int from, int to, int transition, float logWeight) {
            boolean known = from >= ENTRY && from < states.size() && to > ENTRY && (to == EXIT || to < states.size());
            if (!known || (to <= from && states.get(from) == NONE && states.get(to) == NONE)) {
                throw new IllegalArgumentException("A unit graph cannot have an arc from node " + from + " to " + to);
            }
            arcs.add(new Arc(from, to, transition, logWeight));
            return this;
        }

        public UnitGraph build() {
            int exit = states.size();
            int[] allStates = new int[exit + 1];
            Arrays.setAll(allStates, node -> node == exit ? NONE : states.get(node));
            List<Arc> sorted = new ArrayList<>();
            arcs.forEach(arc ->
                    sorted.add(new Arc(arc.from(), Math.min(arc.to(), exit), arc.transition(), arc.logWeight())));
            sorted.sort(Comparator.comparingInt(Arc::from).thenComparingInt(Arc::to));
            return new UnitGraph(allStates, sorted);
        }
    }
}
