package dev.syrinx.api.rescoring;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;

/** A way to score word sequences again, chosen with {@code rescore --with}. */
public interface RescorerExtension extends NamedExtension {
    Rescorer create(Options options, RescoringServices services);
}
