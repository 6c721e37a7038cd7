package dev.syrinx.api;

import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Weights;
import java.util.List;
import java.util.Optional;

/**
 * The outcome of rescoring.
 *
 * @param transcripts one for every lattice, in order of id; a skipped lattice has no words
 * @param tuning present if the plan had references
 */
public record Rescored(List<Transcript> transcripts, List<Skipped> skipped, Optional<Tuning> tuning) {
    public Rescored {
        transcripts = List.copyOf(transcripts);
        skipped = List.copyOf(skipped);
    }

    /**
     * Weights that were tuned, and the errors of the best paths before and after.
     *
     * @param columns those of the lattices, but for the acoustic one, whose scale is left as it is
     * @param words the words of the references
     */
    public record Tuning(Weights weights, List<Column> columns, int words, int errorsBefore, int errorsAfter) {
        public Tuning {
            columns = List.copyOf(columns);
        }
    }
}
