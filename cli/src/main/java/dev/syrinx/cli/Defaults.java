package dev.syrinx.cli;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.model.Model;
import java.nio.file.Files;
import java.nio.file.Path;

/** The bundled extensions that commands use unless told otherwise. The core itself names none. */
final class Defaults {
    static final String FRONT_END = "mfcc";
    static final String UNITS = "triphone-tree";
    static final String ADAPTERS = "mllr+map";
    static final String DECODER = "tree";
    static final String DEMO_CORPUS = "digits";
    static final String EXPORT_FORMAT = "htk";
    static final String TRAINED_MODEL = "en-us";
    static final String GRAPH_MODEL = "en-us-tdnn";

    private Defaults() {}

    /** Whether a model is likely to have mixtures, by its name alone. Networks come as folders, zips and one name. */
    static boolean suggestsMixtures(Path model) {
        return !Files.isDirectory(model)
                && !model.toString().endsWith(".zip")
                && !model.toString().equals(GRAPH_MODEL);
    }

    /** The language model for a user who names none. */
    static Spec languageModel(Model model) {
        return Spec.named(model.units().model().format().equals("word") ? "one-word" : "loop");
    }
}
