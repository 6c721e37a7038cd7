package dev.syrinx.api;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Weights;
import java.nio.file.Path;

/** A recogniser that a plugin supplies, as files in the cache. */
public record TrainedModel(Path model, Path ngram, Weights weights) {
    /** A plan with its n-gram and its weights, for a decoder that is written as on the command line. */
    public DecodingPlan plan(String decoder) {
        return DecodingPlan.of(decoder, languageModel().toString()).withWeights(weights);
    }

    /** The n-gram, whose differences from the model's lexicon are nothing that a user could mend. */
    public Spec languageModel() {
        return Spec.named("ngram").with("lm", ngram).with("warn", false);
    }
}
