package dev.syrinx.api;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Weights;

/** How to decode: the decoder, language model and scorer by name, and the weights that join their scores. */
public record DecodingPlan(Spec decoder, Spec languageModel, Spec scorer, Weights weights) {
    /** The scorer that evaluates the model's own mixtures. */
    public static final Spec GMM = Spec.named("gmm");

    /** A plan with default weights, written as on the command line: {@code of("viterbi", "ngram:lm=bigram.arpa")}. */
    public static DecodingPlan of(String decoder, String languageModel) {
        return new DecodingPlan(Spec.parse(decoder), Spec.parse(languageModel), GMM, Weights.DEFAULT);
    }

    public DecodingPlan withWeights(Weights other) {
        return new DecodingPlan(decoder, languageModel, scorer, other);
    }
}
