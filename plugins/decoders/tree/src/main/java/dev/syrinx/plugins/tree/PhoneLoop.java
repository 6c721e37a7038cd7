package dev.syrinx.plugins.tree;

import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.unit.UnitGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A free loop over context-independent phones, which stands in for the search network in {@link AcousticLookAhead}. A
 * phone is a chain of <em>positions</em>. A position holds the states that, in any sampled context, come so many frames
 * into the phone at the earliest, and it scores as the best of them. Immutable.
 *
 * <p>The look-ahead has an estimate for the paths in each position, then one for those about to enter each, and last
 * one for those about to enter any phone.
 */
final class PhoneLoop {
    private static final int UNREACHED = Integer.MAX_VALUE;

    /** The first position of each phone that has any. */
    final int[] entries;

    /** By position: 0 if a path may go on to the next position, or may leave the phone; else negative infinity. */
    final float[] onwardWeights;

    final float[] exitWeights;

    /** By phone, its first position. A final entry marks the end. */
    private final int[] firstPositions;

    private final int[][] states;
    private final BitSet allStates = new BitSet();
    private final BitSet exits = new BitSet();

    /** The phones that may take no frame at all. */
    private final BitSet skippable = new BitSet();

    PhoneLoop(SearchSpace space) {
        int phones = space.model().lexicon().phones().size();
        firstPositions = new int[phones + 1];
        ContextSample sample = new ContextSample(space);
        List<BitSet> positions = new ArrayList<>();
        for (int phone = 0; phone < phones; phone++) {
            for (UnitGraph graph : sample.graphsOf(phone)) {
                add(phone, graph, positions);
            }
            firstPositions[phone + 1] = positions.size();
        }
        positions.forEach(allStates::or);
        states = positions.stream().map(set -> set.stream().toArray()).toArray(int[][]::new);
        entries = IntStream.of(firstPositions)
                .distinct()
                .filter(first -> first < states.length)
                .toArray();
        onwardWeights = new float[states.length];
        exitWeights = new float[states.length];
        for (int position = 0; position < states.length; position++) {
            boolean isLast = Arrays.binarySearch(firstPositions, position + 1) >= 0;
            onwardWeights[position] = isLast ? Float.NEGATIVE_INFINITY : 0;
            exitWeights[position] = isLast || exits.get(position) ? 0 : Float.NEGATIVE_INFINITY;
        }
    }

    int positions() {
        return states.length;
    }

    /** The caller must not modify them. */
    int[] states(int position) {
        return states[position];
    }

    int[] allStates() {
        return allStates.stream().toArray();
    }

    boolean has(int state) {
        return allStates.get(state);
    }

    /** The estimate's index for an emitting node, which a path reaches {@code depth} frames into a phone or later. */
    int inside(int phone, int depth) {
        return Math.max(0, Math.min(firstPositions[phone] + depth, firstPositions[phone + 1]) - 1);
    }

    /** The same for a non-emitting node. */
    int before(int phone, int depth) {
        int next = firstPositions[phone] + depth;
        boolean mayLeave = depth == 0 ? skippable.get(phone) : exits.get(next - 1);
        return mayLeave || next >= firstPositions[phone + 1] ? beforeAny() : states.length + next;
    }

    int beforeAny() {
        return 2 * states.length;
    }

    private void add(int phone, UnitGraph graph, List<BitSet> positions) {
        int[] depths = new int[graph.nodes()];
        Arrays.fill(depths, 1, depths.length, UNREACHED);
        for (int node = 0; node < graph.exit(); node++) {
            if (depths[node] == UNREACHED) {
                continue;
            }
            int position = firstPositions[phone] + depths[node] - 1;
            if (graph.state(node) != UnitGraph.NONE) {
                if (position == positions.size()) {
                    positions.add(new BitSet());
                }
                positions.get(position).set(graph.state(node));
            }
            for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
                int target = graph.target(arc);
                int frames = graph.state(target) == UnitGraph.NONE ? 0 : 1;
                depths[target] = Math.min(depths[target], depths[node] + frames);
                if (target == graph.exit() && depths[node] == 0) {
                    skippable.set(phone);
                } else if (target == graph.exit()) {
                    exits.set(position);
                }
            }
        }
    }
}
