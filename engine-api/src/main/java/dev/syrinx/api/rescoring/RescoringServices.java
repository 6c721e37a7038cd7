package dev.syrinx.api.rescoring;

import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lattice.Column;
import java.nio.file.Path;
import java.util.Map;

/** What the engine offers to a rescorer. */
public interface RescoringServices {
    Services services();

    /** Loads a model, and runs its front end over a corpus, under the run's condition. The caller closes the result. */
    ScoredCorpus score(Path model, Path corpus);

    /** The scales that the user gave for this run, which a default of the rescorer's should not replace. */
    default Map<Column, Double> givenScales() {
        return Map.of();
    }
}
