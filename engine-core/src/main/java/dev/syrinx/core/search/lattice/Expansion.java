package dev.syrinx.core.search.lattice;

import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Lattice;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Puts a language model's scores into a column of a lattice, splitting each node by the states in which it is reached.
 *
 * @param adds whether the scores are added to what the column holds, rather than replacing it
 */
public record Expansion(Lattice lattice, WordScores model, Column column, boolean adds) {
    /**
     * In natural logs of the language model. It is the narrowest that lost no best path on the dev lattices of
     * LibriSpeech, from a bigram to a trigram or a 4-gram, at LM scales from 11 to 15.
     */
    private static final double USUAL_BEAM = 6.5;

    private static final int FEW_ARCS = 100;

    /** What pruned expansion made, and whether the limit on arcs stopped it before the beam did. */
    public record Pruned(Lattice lattice, boolean cutShort) {}

    public static Expansion replacing(Lattice lattice, WordScores model, Column column) {
        return new Expansion(lattice, model, column, false);
    }

    /** Every path that the model allows; empty if that takes more than {@code maxArcs}. */
    public Optional<Lattice> exact(int maxArcs) {
        Composition composition = new Composition(this);
        for (int node = 0; node < lattice.end(); node++) {
            for (int pair = composition.firstPair(node); pair != Composition.NONE; pair = composition.nextPair(pair)) {
                for (int arc = lattice.firstArc(node); arc < lattice.firstArc(node + 1); arc++) {
                    composition.take(pair, arc);
                }
                if (composition.arcs() > maxArcs) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(composition.build());
    }

    /**
     * The paths whose estimated scores are within a beam of the best, up to about {@code maxArcs} arcs.
     *
     * @param batch the most arcs whose queries are made together
     */
    public Pruned pruned(double beam, int maxArcs, int batch) {
        return new PrunedExpansion(this, maxArcs, batch).expand(beam);
    }

    /** A beam that seldom loses the best path. What a new model can change grows with the scale of its scores. */
    public double usualBeam() {
        double scale = Math.max(
                Math.abs(lattice.weights().lmScale()),
                Math.abs(lattice.weights().scale(column)));
        return USUAL_BEAM * (scale > 0 ? scale : 1);
    }

    /** Whether so few paths meet that each can have its own scores, as in an N-best list or a tiny lattice. */
    public static boolean unfoldsCheaply(Lattice lattice) {
        double[] paths = new double[lattice.nodes()];
        paths[0] = 1;
        double unfolded = 0;
        for (int arc = 0; arc < lattice.arcs(); arc++) {
            paths[lattice.target(arc)] += paths[lattice.source(arc)];
            unfolded += paths[lattice.source(arc)];
        }
        return unfolded <= Math.max(FEW_ARCS, lattice.arcs());
    }

    /** The columns of the result. */
    List<Column> columns() {
        return Stream.concat(lattice.columns().stream(), Stream.of(column))
                .distinct()
                .toList();
    }
}
