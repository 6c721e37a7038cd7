package dev.syrinx.api.tool.experiment;

import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.engine.PluginInfo;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Spec;
import java.nio.file.Path;
import java.util.List;

/**
 * Cache keys for the inputs of a piece of work. Only content counts, never a path or a date. Each file is read once for
 * each engine. Thread-safe.
 */
public interface Fingerprints {
    /** The bytes of a file, or of all that is in a folder. */
    CacheKey file(Path path);

    /** The code of the core and the API. */
    CacheKey engine();

    /** SIMD or scalar. The width of the vectors is left out, so that unlike machines can share a cache. */
    CacheKey kernel();

    /** A plugin's jar, and those of the plugins that it needs. */
    CacheKey plugin(PluginInfo plugin);

    /** An extension with all its options, the files that they name, and its code. */
    CacheKey extension(Class<? extends NamedExtension> kind, Spec spec);

    /** The same for several extensions in order. */
    default CacheKey chain(Class<? extends NamedExtension> kind, List<Spec> specs) {
        return CacheKey.of(
                "chain", specs.stream().map(spec -> extension(kind, spec)).toArray());
    }

    /** The ids, speakers and audio of a corpus, without its transcripts. */
    CacheKey speech(Corpus corpus);
}
