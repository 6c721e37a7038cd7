package dev.syrinx.core.search.lattice;

import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeBuilder;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.report.SyrinxException;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;

/**
 * The composition of a lattice with a language model, built on demand. Its nodes are pairs of a lattice node and a
 * model state, numbered as they are met. Arcs into the lattice's end take the score of ending the sentence, so the end
 * is one pair.
 */
final class Composition {
    static final int NONE = -1;
    static final int START = 0;
    static final int END = 1;

    private final Expansion expansion;
    private final Lattice lattice;
    private final WordScores model;

    private final Long2IntOpenHashMap pairs;
    private final IntArrayList nodes = new IntArrayList();
    private final IntArrayList states = new IntArrayList();
    /** The pairs of each lattice node are a linked list. */
    private final int[] firstPairs;

    private final IntArrayList nextPairs = new IntArrayList();

    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private final IntArrayList origins = new IntArrayList();
    private final FloatArrayList modelScores = new FloatArrayList();

    Composition(Expansion expansion) {
        this.expansion = expansion;
        lattice = expansion.lattice();
        model = expansion.model();
        pairs = new Long2IntOpenHashMap(2 * lattice.nodes());
        firstPairs = new int[lattice.nodes()];
        Arrays.fill(firstPairs, NONE);
        pair(0, model.startState());
        pair(lattice.end(), NONE);
    }

    /**
     * Follows an arc of the lattice from a pair. Returns the pair reached, or {@link #NONE} if the model forbids it.
     */
    int take(int pair, int arc) {
        int state = states.getInt(pair);
        float score = 0;
        if (lattice.word(arc) != Lattice.NO_WORD) {
            long step = model.step(state, lattice.word(arc));
            state = Step.nextState(step);
            score = Step.logProbability(step);
        }
        boolean ends = lattice.target(arc) == lattice.end();
        if (ends && score > Float.NEGATIVE_INFINITY) {
            score += model.endScore(state);
        }
        if (score == Float.NEGATIVE_INFINITY) {
            return NONE;
        }
        int target = ends ? END : pair(lattice.target(arc), state);
        sources.add(pair);
        targets.add(target);
        origins.add(arc);
        modelScores.add(score);
        return target;
    }

    /** Whether {@link #take} can do without a new answer from the model, which is requested if not. */
    boolean request(int pair, int arc) {
        return model.request(states.getInt(pair), lattice.word(arc), lattice.target(arc) == lattice.end());
    }

    private int pair(int node, int state) {
        long key = (long) node << Integer.SIZE | Integer.toUnsignedLong(state == NONE ? NONE : model.classOf(state));
        int pair = pairs.getOrDefault(key, NONE);
        if (pair == NONE) {
            pair = nodes.size();
            pairs.put(key, pair);
            nodes.add(node);
            states.add(state);
            nextPairs.add(firstPairs[node]);
            firstPairs[node] = pair;
        }
        return pair;
    }

    int pairs() {
        return nodes.size();
    }

    int node(int pair) {
        return nodes.getInt(pair);
    }

    int firstPair(int node) {
        return firstPairs[node];
    }

    /** Another pair of the same lattice node, or {@link #NONE}. */
    int nextPair(int pair) {
        return nextPairs.getInt(pair);
    }

    int arcs() {
        return sources.size();
    }

    int target(int arc) {
        return targets.getInt(arc);
    }

    private int source(int arc) {
        return sources.getInt(arc);
    }

    /** The lattice's arc that this one copies. */
    int origin(int arc) {
        return origins.getInt(arc);
    }

    float modelScore(int arc) {
        return modelScores.getFloat(arc);
    }

    Lattice build() {
        if (!targets.contains(END)) {
            throw new SyrinxException("The language model allows no path of the lattice '" + lattice.id() + "'.");
        }
        List<Column> columns = expansion.columns();
        int changed = columns.indexOf(expansion.column());
        int known = lattice.columns().size();
        boolean adds = expansion.adds() && changed < known;
        LatticeBuilder built = LatticeBuilder.like(lattice, columns);
        for (int pair = 0; pair < pairs(); pair++) {
            built.addNode(lattice.seconds(node(pair)));
        }
        for (int arc = 0; arc < arcs(); arc++) {
            int origin = origin(arc);
            built.addArc(source(arc), target(arc), lattice.word(origin));
            built.setAlignment(arc, lattice.alignment(origin));
            for (int column = 0; column < known; column++) {
                built.setScore(arc, column, lattice.score(origin, column));
            }
            built.setScore(arc, changed, modelScore(arc) + (adds ? lattice.score(origin, changed) : 0));
        }
        return built.build(START, END);
    }
}
