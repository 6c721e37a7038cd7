package dev.syrinx.api.frontend;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.StoredFeatures;
import java.util.Optional;

/** A name that stands for other stages. A model stores those stages, and so does not depend on the preset. */
public non-sealed interface FrontEndPreset extends FrontEndExtension {
    /** The {@link FrontEndStage}s that take its place, exactly as they are listed. */
    Chain expand(Options options, Services services);

    /**
     * The {@linkplain StoredFeatures#kind kind} that a file would have if it held the output of some stages. Empty
     * unless they could have come from this preset.
     *
     * @param stages with every option spelled out
     */
    default Optional<String> kindOf(Chain stages) {
        return Optional.empty();
    }
}
