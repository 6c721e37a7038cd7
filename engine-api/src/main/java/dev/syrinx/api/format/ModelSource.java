package dev.syrinx.api.format;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.model.Model;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * Supplies a trained recogniser, whose name then works wherever a model file does. The engine asks for each part once,
 * and keeps it in the cache until the plugin changes.
 */
public interface ModelSource extends NamedExtension {
    /** What the user must be told about it: who made it, and on what terms. */
    String notice();

    /**
     * The model.
     *
     * @param scratch an empty folder, which is deleted afterwards
     */
    Model model(Path scratch, Services services) throws IOException;

    /** Opens the n-gram that goes with the model, in any format that the engine reads. The caller closes it. */
    InputStream openNgram() throws IOException;

    /** The weights that suit the two together. */
    Weights weights();

    /** What suits them as a plan's {@code beamScale}. */
    default double beamScale() {
        return 1;
    }
}
