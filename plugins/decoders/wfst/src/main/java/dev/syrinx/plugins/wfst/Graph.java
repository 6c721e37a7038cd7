package dev.syrinx.plugins.wfst;

import dev.syrinx.api.report.FatalException;
import dev.syrinx.plugins.kaldi.hmm.TransitionModel;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.nio.file.Path;
import java.util.stream.IntStream;

/**
 * What a {@link GraphSearch} searches: arcs with a transition id or none, and a word or none. Thread-safe.
 *
 * <p>A place in it is a state and a history, which is 0 unless the graph is composed on the fly.
 */
public abstract class Graph {
    /** The pdf of an arc that takes no frame. */
    static final int NO_PDF = -1;

    private final SymbolTable words;

    Graph(SymbolTable words) {
        this.words = words;
    }

    /** By input label, its pdf. Label 0 and those above the model's take no frame. */
    static int[] pdfs(TransitionModel model) {
        return IntStream.range(0, model.size())
                .map(id -> id == 0 ? NO_PDF : model.transition(id).pdf())
                .toArray();
    }

    /** The spelling of an output label. */
    final String word(int label) {
        String word = words.word(label);
        if (word == null) {
            throw new FatalException(words.file() + " lacks the graph's label " + label + ". Name its own words.txt.");
        }
        return word;
    }

    abstract Path file();

    abstract int startState();

    abstract int startHistory();

    /** The cost of ending here; positive infinity where no sentence does. */
    abstract float finalCost(int state, int history);

    abstract boolean hasEpsilons(int state);

    /** Prepares to follow arcs for one search. */
    abstract Arcs arcsFor(Frontier frontier);

    /** Passes the arcs of a place to {@link Frontier#reach}. For one thread. */
    interface Arcs {
        /**
         * Follows those that take a frame, or else the others.
         *
         * @param lookAhead the part of the path's cost that was paid in advance for its next word
         */
        void follow(int state, int history, float lookAhead, boolean emitting);
    }
}
