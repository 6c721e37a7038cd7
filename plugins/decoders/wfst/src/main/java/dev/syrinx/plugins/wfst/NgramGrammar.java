package dev.syrinx.plugins.wfst;

import dev.syrinx.plugins.kaldi.fst.NgramFst;

/** A {@code Gr.fst} of the type {@code ngram}. */
public final class NgramGrammar extends Grammar {
    private final NgramFst fst;

    public NgramGrammar(NgramFst fst) {
        this.fst = fst;
    }

    @Override
    int start() {
        return NgramFst.START;
    }

    @Override
    Predictions predictions(int state) {
        return new Predictions(fst.labels(state), fst.costs(state));
    }

    @Override
    float finalCost(int state) {
        return fst.finalCost(state);
    }

    @Override
    void forEachBackoff(int state, ArcVisitor visitor) {
        if (state != 0) {
            // The next state is found from the whole chain, so even an impossible step stays in it.
            visitor.visit(fst.parent(state), Math.min(fst.backoffCost(state), 1e6f));
        }
    }

    @Override
    int next(int state, int label) {
        return fst.next(history(state).backoffs, label);
    }
}
