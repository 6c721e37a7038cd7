package dev.syrinx.plugins.reject;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeBuilder;
import dev.syrinx.api.lattice.LatticeOperations;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Timeline;

/**
 * The likelihood ratio test of one utterance. The sentence counts with its acoustic score alone, so the test does not
 * depend on the size of the grammar or on the weights of the search. For one thread.
 */
final class Verifier {
    /**
     * What the background pays to change its state, and to be chosen at all, as natural logs at a scale of 1. They
     * serve triphones, whole words and the English model alike on AN4, FSDD and LibriSpeech.
     */
    private static final double SWITCH_COST = 16;

    private static final double ENTRY_COST = 120;

    /** At this cost a background follows steady noises, and not speech. */
    private static final double STEADY_SWITCH_COST = 3 * SWITCH_COST;

    private final Background speech;
    private final Background steady;
    private final double entryCost;
    private final LatticeOperations lattices;
    private final float[] frameScores;

    /** The scale multiplies all costs. */
    Verifier(int states, double scale, LatticeOperations lattices) {
        speech = new Background(states, scale * SWITCH_COST);
        steady = new Background(states, scale * STEADY_SWITCH_COST);
        entryCost = scale * ENTRY_COST;
        this.lattices = lattices;
        frameScores = new float[states];
    }

    /** Takes the frames that the search takes next. */
    void accept(StateScores block) {
        for (int frame = 0; frame < block.frames(); frame++) {
            for (int state = 0; state < frameScores.length; state++) {
                frameScores[state] = block.logLikelihood(state, frame);
            }
            speech.accept(frameScores);
            steady.accept(frameScores);
        }
    }

    /** The beginning of a sentence is not in the grammar either. */
    Decoder.Result verify(Decoder.Result result, Timeline timeline) {
        Lattice lattice = result.lattice();
        return new Decoder.Result(result.complete() ? verify(lattice, timeline) : rejected(lattice, timeline), true);
    }

    Lattice verify(Lattice lattice, Timeline timeline) {
        double logRatio = speech.logLikelihood() - sentenceLogLikelihood(lattice, timeline);
        return logRatio > entryCost ? rejected(lattice, timeline) : lattice;
    }

    /** A pause may be any steady noise. Otherwise one that the model's silence does not fit would reject a sentence. */
    private double sentenceLogLikelihood(Lattice lattice, Timeline timeline) {
        Lattice best = lattices.prune(lattice, 0);
        int acoustic = best.columns().indexOf(Column.ACOUSTIC);
        double sum = 0;
        for (int node = 0; node != best.end(); node = best.target(best.firstArc(node))) {
            int arc = best.firstArc(node);
            double asNoise = best.word(arc) == Lattice.NO_WORD
                    ? steady.logLikelihood(
                            timeline.firstFrameFrom(best.seconds(node)),
                            timeline.firstFrameFrom(best.seconds(best.target(arc))))
                    : Double.NEGATIVE_INFINITY;
            sum += Math.max(best.score(arc, acoustic), asNoise);
        }
        return sum;
    }

    private Lattice rejected(Lattice lattice, Timeline timeline) {
        LatticeBuilder builder = new LatticeBuilder(lattice.id(), lattice.columns(), lattice.weights());
        int start = builder.addNode(timeline.extent().startSeconds());
        int end = builder.addNode(timeline.extent().endSeconds());
        int arc = builder.addArc(start, end, builder.word(DecodingPlan.REJECTED));
        builder.setScore(arc, lattice.columns().indexOf(Column.ACOUSTIC), speech.logLikelihood());
        return builder.build(start, end);
    }
}
