package dev.syrinx.api.lattice;

import dev.syrinx.api.corpus.Transcript;
import java.util.List;

/** How the words of a transcript are chosen from a lattice. */
public enum Decision {
    BEST_PATH,
    /** The best path, with the probability that each word is right, which takes longer to find. */
    BEST_PATH_WITH_CONFIDENCES,
    /** The words with the fewest expected errors, with confidences. */
    MINIMUM_RISK;

    public List<Transcript.Word> words(Lattice lattice, LatticeOperations operations) {
        return switch (this) {
            case BEST_PATH -> operations.bestPath(lattice).words();
            case BEST_PATH_WITH_CONFIDENCES ->
                operations.withConfidences(lattice).words();
            case MINIMUM_RISK -> operations.minimumRisk(lattice).words();
        };
    }
}
