package dev.syrinx.api;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.lattice.Weights;
import java.util.List;

/**
 * How to decode: the decoder, language model and scorer by name, the weights that join their scores, and how words are
 * chosen from the lattice.
 *
 * @param beamScale multiplies the decoder's beams, for features whose log likelihoods spread more or less than usual
 * @param condition stages on the audio, such as added noise, that come before the model's own
 */
public record DecodingPlan(
        Spec decoder,
        Spec languageModel,
        Spec scorer,
        Weights weights,
        double beamScale,
        Decision decision,
        List<Spec> condition,
        AdaptationPlan adaptation) {
    /** The scorer that evaluates the model's own mixtures. */
    public static final Spec GMM = Spec.named("gmm");

    /** The scorer that the model names, which is {@link #GMM} unless a training stage gave it another. */
    public static final Spec MODEL_SCORER = Spec.named("auto");

    /** The word that stands for speech outside a grammar. */
    public static final String REJECTED = "[unk]";

    public DecodingPlan {
        condition = List.copyOf(condition);
    }

    /**
     * A plan for the best path at default weights, written as on the command line: {@code of("tree",
     * "ngram:lm=a.arpa")}.
     */
    public static DecodingPlan of(String decoder, String languageModel) {
        return new DecodingPlan(
                Spec.parse(decoder),
                Spec.parse(languageModel),
                MODEL_SCORER,
                Weights.DEFAULT,
                1,
                Decision.BEST_PATH,
                List.of(),
                AdaptationPlan.USUAL);
    }

    public DecodingPlan withLanguageModel(Spec other) {
        return new DecodingPlan(decoder, other, scorer, weights, beamScale, decision, condition, adaptation);
    }

    /**
     * A plan that gives the one word {@link #REJECTED} for speech that the grammar does not fit.
     *
     * @param margin how much worse than other speech a sentence may fit, as a multiple of the usual margin, which is 1
     */
    public DecodingPlan withRejection(double margin) {
        Spec rejecting = Spec.named("reject").with("decoder", decoder).with("margin", margin);
        return new DecodingPlan(rejecting, languageModel, scorer, weights, beamScale, decision, condition, adaptation);
    }

    public DecodingPlan withWeights(Weights other) {
        return new DecodingPlan(decoder, languageModel, scorer, other, beamScale, decision, condition, adaptation);
    }

    public DecodingPlan withAdaptation(AdaptationPlan other) {
        return new DecodingPlan(decoder, languageModel, scorer, weights, beamScale, decision, condition, other);
    }
}
