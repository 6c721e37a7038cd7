package dev.syrinx.core.features.frontend;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.frontend.Bootstrap;

/** Trains and aligns on behalf of a stage that is being fitted. */
@FunctionalInterface
public interface Bootstrapper {
    /** Takes both chains as a user would write them. */
    Bootstrap align(Chain frontEnd, Chain units, Corpus corpus);
}
