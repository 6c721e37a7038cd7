package dev.syrinx.api.frontend;

import dev.syrinx.api.extension.NamedExtension;

/** Anything that can be named in a front-end chain. */
public sealed interface FrontEndExtension extends NamedExtension permits FrontEndStage, FrontEndPreset {}
