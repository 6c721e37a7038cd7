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
    public static Expansion replacing(Lattice lattice, WordScores model, Column column) {
        return new Expansion(lattice, model, column, false);
    }

    /** Every path that the model allows; empty if that takes more than {@code maxArcs}. */
    public Optional<Lattice> exact(int maxArcs) {
        Product product = new Product(this);
        for (int node = 0; node < lattice.end(); node++) {
            for (int pair = product.firstPair(node); pair != Product.NONE; pair = product.nextPair(pair)) {
                for (int arc = lattice.firstArc(node); arc < lattice.firstArc(node + 1); arc++) {
                    product.take(pair, arc);
                }
                if (product.arcs() > maxArcs) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(product.build());
    }

    /** The paths that promise to score within a beam of the best, as far as about {@code maxArcs} hold them. */
    public Lattice pruned(double beam, int maxArcs) {
        return new PrunedExpansion(this).expand(beam, maxArcs);
    }

    /** The columns of the result. */
    List<Column> columns() {
        return Stream.concat(lattice.columns().stream(), Stream.of(column))
                .distinct()
                .toList();
    }
}
