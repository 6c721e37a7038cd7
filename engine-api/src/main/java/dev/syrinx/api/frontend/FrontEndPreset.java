package dev.syrinx.api.frontend;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;

/** A name that stands for other stages. A model stores those stages, and so does not depend on the preset. */
public non-sealed interface FrontEndPreset extends FrontEndExtension {
    /** The {@link FrontEndStage}s that take its place, exactly as they are listed. */
    Chain expand(Options options, Services services);
}
