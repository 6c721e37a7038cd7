package dev.syrinx.cli;

import dev.syrinx.api.extension.Spec;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The bundled extensions that commands use unless told otherwise. The core itself names none. */
final class Defaults {
    static final String FRONT_END = "mfcc";
    static final String UNITS = "triphone-tree";
    static final String DECODER = "tree";
    static final String DEMO_CORPUS = "digits";

    private Defaults() {}

    /** The language model in an ARPA file; without one, a loop of equally likely words. */
    static Spec languageModel(@Nullable Path arpa) {
        return arpa == null ? Spec.named("loop") : Spec.named("ngram").with("lm", arpa);
    }
}
