package dev.syrinx.plugins.external;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import java.util.List;
import java.util.Optional;

/**
 * Where outside scores go.
 *
 * @param scale empty to keep the scale that a lattice has for the column
 */
record NewColumn(Column column, Optional<Double> scale) {
    static final Option<String> COLUMN = Option.text(
                    "column", "The name of the scores. 'lm' replaces the language model's.")
            .byDefault("external");
    static final Option<Optional<Double>> SCALE = Option.real(
                    "scale",
                    -1e6,
                    1e6,
                    "Their weight. Unless set, a column that is replaced keeps its own, and a new one has 1.")
            .optional("auto");

    static NewColumn of(Options options) {
        return new NewColumn(new Column(options.get(COLUMN)), options.get(SCALE));
    }

    /** Returns the N-best list that replaces a lattice. The hypotheses must have this column. */
    Lattice list(Lattice lattice, List<Hypothesis> scored) {
        Weights weights = lattice.weights();
        return AlignedList.of(
                Lattice.of(lattice.id(), scored, weights.withScale(column, scale.orElse(weights.scale(column)))),
                lattice);
    }
}
