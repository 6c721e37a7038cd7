package dev.syrinx.plugins.tree;

import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.unit.UnitGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The search network, expanded as far as searches have reached. All histories and all threads share it, and each search
 * reads it through a {@link View} of its own.
 *
 * <p>It is laid out in a single array, in which each node is followed by its arcs, so that propagating a token touches
 * one or two cache lines. A node is identified by its offset in the array.
 */
final class Network {
    /** In a node: where its arcs to emitting nodes start. */
    static final int ARCS = 0;
    /** In a node: the end of its emitting arcs, and the start of its arcs to non-emitting nodes. */
    static final int NULL_ARCS = 1;
    /** In a node: the end of its arcs to non-emitting nodes. */
    static final int END = 2;

    /** In an arc: the node that it enters. */
    static final int TARGET = 0;
    /** In an arc: the target's HMM state; for a non-emitting target, {@link #WITHIN_WORD} or {@link #AT_WORD_EDGE}. */
    static final int STATE = 1;
    /** In an arc: the bits of its log weight. */
    static final int WEIGHT = 2;
    /** In an arc: the target's fork, or {@link #SAME_FORK}. */
    static final int FORK = 3;

    /** In an arc: the target's index among the estimates of {@link AcousticLookAhead}. */
    static final int AHEAD = 4;

    static final int ARC_SIZE = 5;
    static final int SAME_FORK = -2;
    static final int WITHIN_WORD = -1;
    /** The target is a label or a boundary, where the word beam applies. */
    static final int AT_WORD_EDGE = -2;

    /** In a non-emitting node: its {@link Role}, stored here because reading it from the junction is too slow. */
    private static final int ROLE = 3;
    /** In a junction: an index into {@link #junctions}; in a label, its word instead. */
    private static final int JUNCTION = 4;
    /** In a label: the node of its fan-out. */
    private static final int FAN_OUT = 5;

    /** In a junction: its {@link #AHEAD}. */
    private static final int JUNCTION_AHEAD = 6;

    /** With an arc, an emitting node is as long as any other. So an offset without its low bits numbers the nodes. */
    private static final int SLOT_SHIFT = 3;

    private static final int EMITTING_SIZE = 3;
    private static final int NULL_SIZE = 1 << SLOT_SHIFT;
    private static final Role[] ROLES = Role.values();

    /** What the search does at a non-emitting node. Nodes within a unit graph are {@code PASS}. */
    enum Role {
        PASS,
        LABEL,
        END_WORD,
        /** A word end that allows silence as its right context, so a pause or the end of the sentence may follow. */
        END_WORD_OR_SENTENCE,
        END_LEADING_PAUSE,
        END_PAUSE;

        static Role of(Junction junction) {
            if (junction instanceof Junction.WordEnd end) {
                return end.rights().get(PhoneSet.SILENCE) ? END_WORD_OR_SENTENCE : END_WORD;
            }
            if (junction == Junction.Pause.AFTER || junction == Junction.Pause.AFTER_LEADING) {
                return junction == Junction.Pause.AFTER ? END_PAUSE : END_LEADING_PAUSE;
            }
            return junction instanceof Junction.Label ? LABEL : PASS;
        }
    }

    final PhoneLoop loop;

    private final NetworkExpander expander;
    private final Map<Junction, Integer> nodes = new HashMap<>();
    private final List<Junction> junctions = new ArrayList<>();
    private int[] layout = new int[1 << 12];
    private int size;
    private int mostArcs;

    /** The HMM states of the nodes so far, each once. */
    private final IntArrayList states = new IntArrayList();

    private final BitSet knownStates = new BitSet();

    Network(SearchSpace space, PrefixTree tree) {
        loop = new PhoneLoop(space);
        expander = new NetworkExpander(space, tree);
    }

    /** A node's index in {@link View#slots}. */
    static int slot(int node) {
        return node >>> SLOT_SHIFT;
    }

    /** Returns the node of a junction, creating it without arcs if it is new. */
    private int nodeOf(Junction junction) {
        Integer known = nodes.get(junction);
        if (known != null) {
            return known;
        }
        int fanOut = junction instanceof Junction.Label label ? nodeOf(label.fanOut()) : -1;
        int node = allocate(NULL_SIZE);
        layout[node + ROLE] = Arrays.asList(ROLES).indexOf(Role.of(junction));
        layout[node + JUNCTION] = junction instanceof Junction.Label label ? label.word() : junctions.size();
        layout[node + FAN_OUT] = fanOut;
        layout[node + JUNCTION_AHEAD] =
                junction.nextPhone() == Junction.ANY_PHONE ? loop.beforeAny() : loop.before(junction.nextPhone(), 0);
        junctions.add(junction);
        nodes.put(junction, node);
        return node;
    }

    /** What one search knows of the network: all that was there when it last took the lock. Not thread-safe. */
    final class View {
        /** Adding or expanding a node may replace these arrays. */
        int[] layout = {};

        /** For each node, the index of its token in the token list being filled, if it has one. */
        int[] slots = {};

        /** The most emitting arcs that any node has. */
        int mostArcs;

        final IntArrayList states = new IntArrayList();
        private int size;

        int nodeOf(Junction junction) {
            synchronized (Network.this) {
                int node = Network.this.nodeOf(junction);
                catchUp();
                return node;
            }
        }

        /** Builds the arcs of a non-emitting node, unless it is already expanded. */
        void expand(int node) {
            // Arcs beyond the known size are another thread's, and may be half written.
            int arcs = layout[node + ARCS];
            if (arcs == 0 || arcs >= size) {
                synchronized (Network.this) {
                    Network.this.expand(node);
                    catchUp();
                }
            }
        }

        Role role(int node) {
            return ROLES[layout[node + ROLE]];
        }

        int word(int label) {
            return layout[label + JUNCTION];
        }

        int ahead(int junction) {
            return layout[junction + JUNCTION_AHEAD];
        }

        int fanOut(int label) {
            return layout[label + FAN_OUT];
        }

        private void catchUp() {
            Network network = Network.this;
            layout = network.layout;
            size = network.size;
            mostArcs = network.mostArcs;
            slots = IntArrays.grow(slots, slot(size) + 1);
            states.addElements(
                    states.size(), network.states.elements(), states.size(), network.states.size() - states.size());
        }
    }

    private void expand(int node) {
        if (layout[node + ARCS] == 0) {
            Junction junction = junctions.get(layout[node + JUNCTION]);
            layOut(node, expander.after(junction), junction.nextPhone());
        }
    }

    private void layOut(int origin, Fragment fragment, int phone) {
        Map<Fragment.Node, Integer> offsets = new HashMap<>();
        List<Fragment.Node> added = fragment.finish();
        int originArcs = allocate(ARC_SIZE * fragment.origin().arcs.size());
        for (Fragment.Node node : added) {
            if (node.state != UnitGraph.NONE && !knownStates.get(node.state)) {
                knownStates.set(node.state);
                states.add(node.state);
            }
        }
        added.forEach(node -> offsets.put(node, allocate(headerSize(node) + ARC_SIZE * Math.max(1, node.arcs.size()))));
        writeArcs(fragment.origin(), origin, originArcs, phone, offsets);
        for (Fragment.Node node : added) {
            int offset = offsetOf(node, offsets);
            writeArcs(node, offset, offset + headerSize(node), phone, offsets);
        }
    }

    private void writeArcs(Fragment.Node node, int offset, int start, int phone, Map<Fragment.Node, Integer> offsets) {
        int at = start;
        for (boolean emitting : new boolean[] {true, false}) {
            layout[offset + (emitting ? ARCS : NULL_ARCS)] = at;
            for (Fragment.Arc arc : node.arcs) {
                Fragment.Node target = arc.target();
                if ((target.state != UnitGraph.NONE) == emitting) {
                    int targetOffset = offsetOf(target, offsets);
                    layout[at + TARGET] = targetOffset;
                    layout[at + STATE] = emitting
                            ? target.state
                            : ROLES[layout[targetOffset + ROLE]] == Role.PASS ? WITHIN_WORD : AT_WORD_EDGE;
                    layout[at + WEIGHT] = Float.floatToRawIntBits(arc.logWeight());
                    layout[at + FORK] = target.fork == node.fork ? SAME_FORK : target.fork;
                    layout[at + AHEAD] = target.junction != null
                            ? layout[targetOffset + JUNCTION_AHEAD]
                            : emitting ? loop.inside(phone, target.depth) : loop.before(phone, target.depth);
                    at += ARC_SIZE;
                }
            }
        }
        layout[offset + END] = at;
        mostArcs = Math.max(mostArcs, (layout[offset + NULL_ARCS] - start) / ARC_SIZE);
    }

    private int offsetOf(Fragment.Node node, Map<Fragment.Node, Integer> offsets) {
        return node.junction == null ? Objects.requireNonNull(offsets.get(node)) : nodeOf(node.junction);
    }

    private static int headerSize(Fragment.Node node) {
        return node.state == UnitGraph.NONE ? NULL_SIZE : EMITTING_SIZE;
    }

    private int allocate(int ints) {
        layout = IntArrays.grow(layout, Math.addExact(size, ints));
        size += ints;
        return size - ints;
    }
}
