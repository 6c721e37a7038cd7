package dev.syrinx.plugins.wfst;

import dev.syrinx.api.report.FatalException;
import dev.syrinx.plugins.kaldi.fst.Fst;
import dev.syrinx.plugins.kaldi.hmm.TransitionModel;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.nio.file.Path;

/** An {@code HCLG.fst}, searched where it is mapped. */
public final class StaticGraph extends Graph {
    private final Fst fst;
    private final int[] pdfs;

    public StaticGraph(Fst fst, SymbolTable words, TransitionModel model) {
        super(words);
        this.fst = fst;
        pdfs = pdfs(model);
    }

    @Override
    Path file() {
        return fst.file();
    }

    @Override
    int startState() {
        return fst.start();
    }

    @Override
    int startHistory() {
        return 0;
    }

    @Override
    float finalCost(int state, int history) {
        return fst.finalCost(state);
    }

    @Override
    boolean hasEpsilons(int state) {
        return fst.mayHaveEpsilons(state);
    }

    @Override
    Arcs arcsFor(Frontier frontier) {
        return (state, history, lookAhead, emitting) -> {
            for (long arc = fst.firstArc(state), end = fst.endOfArcs(state); arc < end; arc += Fst.ARC_BYTES) {
                int id = fst.input(arc);
                if (id >= pdfs.length) {
                    throw new FatalException(file() + " has the transition id " + id + ", which the model lacks."
                            + " Name the graph that was made for this model.");
                }
                if (emitting == (id != 0)) {
                    float acoustic = emitting ? frontier.acousticCost(pdfs[id]) : 0;
                    float cost = fst.cost(arc);
                    if (cost + acoustic < frontier.room()) {
                        frontier.reach(Tokens.key(fst.target(arc), 0), 0, id, fst.output(arc), cost, acoustic);
                    }
                }
            }
        };
    }
}
