package dev.syrinx.api.format;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.SyrinxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads the acoustic models of another toolkit. The content of the files decides the format, not their names. */
public interface ModelImporter extends NamedExtension {
    /** Whether these files and folders, which exist, hold a model of this format. */
    boolean recognises(List<Path> paths);

    /**
     * Reads a model, with a front end that computes the features on which it was trained. Whatever would change a
     * result and cannot be carried over is a {@link SyrinxException} that names it.
     *
     * @param lexicon the dictionary, if the user named one apart from the paths
     */
    Model read(Options options, List<Path> paths, Optional<Path> lexicon, Services services);
}
