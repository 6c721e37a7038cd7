package dev.syrinx.plugins.reject;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeBuilder;
import dev.syrinx.api.lattice.LatticeOperations;
import dev.syrinx.api.signal.Timeline;

/**
 * The likelihood ratio test of one utterance. The sentence counts with its acoustic score alone, so the test does not
 * depend on the size of the grammar or on the weights of the search.
 *
 * @param background has heard the same frames as the search
 * @param entryCost by how much the background must be the likelier, as a natural log
 */
record Verifier(Background background, double entryCost, LatticeOperations lattices) {
    /** The beginning of a sentence is not in the grammar either. */
    Decoder.Result verify(Decoder.Result result, Timeline timeline) {
        Lattice lattice = result.lattice();
        return new Decoder.Result(result.complete() ? verify(lattice, timeline) : rejected(lattice, timeline), true);
    }

    Lattice verify(Lattice lattice, Timeline timeline) {
        double sentence = lattices.bestPath(lattice).score(Column.ACOUSTIC);
        return background.logLikelihood() - sentence > entryCost ? rejected(lattice, timeline) : lattice;
    }

    private Lattice rejected(Lattice lattice, Timeline timeline) {
        LatticeBuilder builder = new LatticeBuilder(lattice.id(), lattice.columns(), lattice.weights());
        int start = builder.addNode(timeline.extent().startSeconds());
        int end = builder.addNode(timeline.extent().endSeconds());
        int arc = builder.addArc(start, end, builder.word(DecodingPlan.REJECTED));
        builder.setScore(arc, lattice.columns().indexOf(Column.ACOUSTIC), background.logLikelihood());
        return builder.build(start, end);
    }
}
