package dev.syrinx.api.training;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.model.Model;

/** One link of a training chain such as {@code monophone+triphone-tree}. */
public interface TrainingStage extends NamedExtension {
    /**
     * The chain meant when {@code spec}, which names this stage, stands alone and there is no model to start from: the
     * stages that it builds on, then {@code spec}.
     */
    default Chain usualChain(Spec spec) {
        return Chain.of(spec);
    }

    /**
     * Whether it can do without transcripts and pronunciations. Such a stage is also given the utterances that have no
     * transcript, and the user's lexicon is not imposed on the model that it starts from.
     */
    default boolean worksFromAudioAlone() {
        return false;
    }

    /** Trains a model, from nothing or from {@link Trainer#previous}. */
    Model train(Options options, Trainer trainer);
}
