package dev.syrinx.api.format;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Services;
import java.nio.file.Path;

/** Reads one layout of corpus. */
public interface CorpusFormat extends NamedExtension {
    boolean recognises(Path folder);

    /** Lists the utterances without opening their audio. Throws a {@link SyrinxException} at a malformed line. */
    Corpus read(Path folder, Services services);
}
