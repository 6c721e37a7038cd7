package dev.syrinx.api.format;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Supplies a whole corpus by name, by generating or fetching it. */
public interface CorpusSource extends NamedExtension {
    /** What the user must be told about this speech: where it comes from, and on what terms. */
    String notice();

    /** The name of the folder under {@code $SYRINX_DATA/corpora} that, if it exists, stands in for this corpus. */
    default Optional<String> localCopy(Options options) {
        return Optional.empty();
    }

    /**
     * Fills an empty folder with {@code lexicon.txt} and the corpora {@code train}, {@code test} and perhaps
     * {@code dev}.
     */
    void create(Options options, Path folder, Services services) throws IOException;
}
