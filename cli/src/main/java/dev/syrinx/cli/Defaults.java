package dev.syrinx.cli;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.core.experiment.Axis;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bundled extensions that commands use unless told otherwise. The core itself names none. */
final class Defaults {
    static final String FRONT_END = "mfcc";
    static final String UNITS = "triphone-tree";
    static final String DECODER = "tree";
    static final String DEMO_CORPUS = "digits";

    /** The value of each axis that an experiment's grid leaves out. */
    static final Map<Axis, String> GRID = Map.of(
            Axis.FRONTEND,
            FRONT_END,
            Axis.UNITS,
            UNITS,
            Axis.DECODER,
            DECODER,
            Axis.LM,
            "ngram:order=2",
            Axis.RESCORE,
            "none",
            Axis.CONDITION,
            "clean");

    private Defaults() {}

    /** The language model in an ARPA file; without one, a loop of equally likely words. */
    static Spec languageModel(@Nullable Path arpa) {
        return arpa == null ? Spec.named("loop") : Spec.named("ngram").with("lm", arpa);
    }
}
