package dev.syrinx.api.training;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.model.Model;

/** A name that stands for other training stages. A model stores those stages, and so does not depend on the preset. */
public interface TrainingPreset extends TrainingStage {
    /** The stages that take its place, as if the user had written them. None may be a preset. */
    Chain stages();

    @Override
    default Chain usualChain(Spec spec) {
        return stages();
    }

    /** Never called, since {@link TrainingChain} has replaced the preset by then. */
    @Override
    default Model train(Options options, Trainer trainer) {
        throw new IllegalStateException("The preset '" + name() + "' was not expanded");
    }
}
