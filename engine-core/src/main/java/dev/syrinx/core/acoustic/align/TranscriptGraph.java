package dev.syrinx.core.acoustic.align;

import dev.syrinx.api.engine.ForcedAligner;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.unit.Transitions;
import dev.syrinx.api.unit.UnitGraph;
import dev.syrinx.api.unit.UnitGraphs;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The HMM of one transcript: its phone lattice with a unit graph for each phone in each context.
 *
 * <p>Node 0 is the start and the last node is the end. Nodes are numbered along the transcript, so those that are alive
 * at one time lie close together, and an arc between non-emitting nodes leads forward. A unit graph's entry gets no
 * node: its arcs leave from the exits of the units before it. Arcs are grouped by the node that they enter.
 */
final class TranscriptGraph {
    /** The state of each node, or {@link UnitGraph#NONE}. */
    final int[] states;
    /** The arcs into node n are those from {@code firstArcs[n]} up to {@code firstArcs[n + 1]}. */
    final int[] firstArcs;

    final int[] sources;
    final int[] transitions;
    /** With the log probability of the transition included. */
    final float[] logWeights;
    /** The lowest and the highest node that each node leads to. */
    final int[] lowestTargets;

    final int[] highestTargets;

    /** The nodes of each kind, in order, so that a loop over one kind has no branch to mispredict. */
    final int[] emittingNodes;

    final int[] nonEmittingNodes;
    private final int[] emittingCounts;
    private final List<Unit> unitsByNode;

    /**
     * One instance of a unit graph. Its node k, from 1, is node {@code base + k} here.
     *
     * @param rights the phones that may follow
     */
    record Unit(PhoneLattice.Slot slot, UnitGraph graph, BitSet rights, int base) {
        int exit() {
            return base + graph.exit();
        }
    }

    private TranscriptGraph(Parts builder) {
        states = builder.states.toIntArray();
        unitsByNode = builder.unitsByNode;
        emittingCounts = new int[states.length + 1];
        for (int node = 0; node < states.length; node++) {
            emittingCounts[node + 1] = emittingCounts[node] + (states[node] == UnitGraph.NONE ? 0 : 1);
        }
        emittingNodes = new int[emittingCounts[states.length]];
        nonEmittingNodes = new int[states.length - emittingNodes.length];
        for (int node = 0; node < states.length; node++) {
            if (states[node] == UnitGraph.NONE) {
                nonEmittingNodes[node - emittingCounts[node]] = node;
            } else {
                emittingNodes[emittingCounts[node]] = node;
            }
        }
        int arcs = builder.sources.size();
        firstArcs = new int[states.length + 1];
        sources = new int[arcs];
        transitions = new int[arcs];
        logWeights = new float[arcs];
        lowestTargets = new int[states.length];
        highestTargets = new int[states.length];
        Arrays.fill(lowestTargets, states.length - 1);
        for (int arc = 0; arc < arcs; arc++) {
            firstArcs[builder.targets.getInt(arc) + 1]++;
        }
        for (int node = 0; node < states.length; node++) {
            firstArcs[node + 1] += firstArcs[node];
        }
        int[] next = firstArcs.clone();
        for (int arc = 0; arc < arcs; arc++) {
            int source = builder.sources.getInt(arc);
            int target = builder.targets.getInt(arc);
            int place = next[target]++;
            sources[place] = source;
            transitions[place] = builder.transitions.getInt(arc);
            logWeights[place] = builder.logWeights.getFloat(arc);
            lowestTargets[source] = Math.min(lowestTargets[source], target);
            highestTargets[source] = Math.max(highestTargets[source], target);
        }
    }

    /** The graph of the words with these ids in the model's lexicon. */
    static TranscriptGraph of(int[] words, Model model) {
        return of(
                IntStream.of(words)
                        .mapToObj(word -> List.of(new ForcedAligner.Reading(List.of(word), 0)))
                        .toList(),
                model);
    }

    /** The graph of a transcript whose parts may each have several readings. */
    static TranscriptGraph of(List<List<ForcedAligner.Reading>> transcript, Model model) {
        return new TranscriptGraph(
                new Builder(new PhoneLattice(transcript, model.lexicon(), model.pauses()), model).parts);
    }

    /** The graph of exactly these phones. */
    static TranscriptGraph ofPhones(int[] phones, Model model) {
        return new TranscriptGraph(new Builder(new PhoneLattice(phones), model).parts);
    }

    /** A chain of copies of these nodes, each with the arc that enters it and with its loop. */
    TranscriptGraph along(int[] nodes, int[] arcs) {
        Parts chain = new Parts();
        chain.addNode(UnitGraph.NONE, unit(0));
        for (int step = 0; step < nodes.length; step++) {
            int node = nodes[step];
            chain.addNode(states[node], unit(node));
            for (int arc = firstArcs[node]; arc < firstArcs[node + 1]; arc++) {
                if (arc == arcs[step] || sources[arc] == node) {
                    chain.addArc(arc == arcs[step] ? step : step + 1, step + 1, transitions[arc], logWeights[arc]);
                }
            }
        }
        return new TranscriptGraph(chain);
    }

    /** How many emitting nodes come before this one, which may be one past the last. */
    int emittingBefore(int node) {
        return emittingCounts[node];
    }

    int end() {
        return states.length - 1;
    }

    Unit unit(int node) {
        return unitsByNode.get(node);
    }

    /** The fewest frames that any path takes, which is at least one. */
    int leastFrames() {
        return Math.max(1, leastFramesTo()[end()]);
    }

    /** The fewest frames in which each node is reached. */
    int[] leastFramesTo() {
        int[] frames = new int[states.length];
        for (int node = 1; node < states.length; node++) {
            int least = Integer.MAX_VALUE - 1;
            for (int arc = firstArcs[node]; arc < firstArcs[node + 1]; arc++) {
                least = sources[arc] < node ? Math.min(least, frames[sources[arc]]) : least;
            }
            frames[node] = least + (states[node] == UnitGraph.NONE ? 0 : 1);
        }
        return frames;
    }

    /** Nodes and arcs in the order in which they were added. */
    private static final class Parts {
        final IntArrayList states = new IntArrayList();
        final List<Unit> unitsByNode = new ArrayList<>();
        final IntArrayList sources = new IntArrayList();
        final IntArrayList targets = new IntArrayList();
        final IntArrayList transitions = new IntArrayList();
        final FloatArrayList logWeights = new FloatArrayList();

        void addNode(int state, Unit unit) {
            states.add(state);
            unitsByNode.add(unit);
        }

        void addArc(int source, int target, int transition, float logWeight) {
            sources.add(source);
            targets.add(target);
            transitions.add(transition);
            logWeights.add(logWeight);
        }
    }

    private static final class Builder {
        /** The ends of the utterance are units with nothing in them. */
        private static final UnitGraph BOUNDARY = new UnitGraph.Builder()
                .addArc(UnitGraph.ENTRY, UnitGraph.Builder.EXIT, UnitGraph.NONE, 0)
                .build();

        final Parts parts = new Parts();
        private final Transitions probabilities;
        private final List<List<Unit>> unitsBySlot = new ArrayList<>();

        Builder(PhoneLattice lattice, Model model) {
            probabilities = model.transitions();
            for (PhoneLattice.Slot slot : lattice.slots()) {
                List<UnitGraphs.Variant> variants =
                        slot.index == 0 || slot.index == lattice.slots().size() - 1
                                ? List.of(new UnitGraphs.Variant(slot.lefts, BOUNDARY, slot.rights))
                                : model.units().variants(slot.lefts, slot.phone, slot.rights, slot.position);
                List<Unit> units = new ArrayList<>(variants.size());
                variants.forEach(variant -> units.add(addUnit(slot, variant)));
                unitsBySlot.add(units);
            }
        }

        private Unit addUnit(PhoneLattice.Slot slot, UnitGraphs.Variant variant) {
            Unit unit = new Unit(slot, variant.graph(), variant.rights(), parts.states.size() - 1);
            for (int node = 1; node < unit.graph().nodes(); node++) {
                parts.addNode(unit.graph().state(node), unit);
                addArcs(unit, node, unit.base() + node, 0);
            }
            for (PhoneLattice.Link link : slot.predecessors) {
                for (Unit before : unitsBySlot.get(link.from().index)) {
                    if (before.rights().get(slot.phone) && variant.lefts().get(link.from().phone)) {
                        addArcs(unit, UnitGraph.ENTRY, before.exit(), link.logWeight());
                    }
                }
            }
            return unit;
        }

        /** Copies the arcs that leave a node of the unit's graph, so that they leave {@code source}. */
        private void addArcs(Unit unit, int node, int source, double logWeight) {
            UnitGraph graph = unit.graph();
            for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
                int transition = graph.transition(arc);
                parts.addArc(source, unit.base() + graph.target(arc), transition, (float)
                        (logWeight + graph.logWeight(arc) + probabilities.logProbability(transition)));
            }
        }
    }
}
