package dev.syrinx.core.acoustic.gmm;

import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.MixtureScoring;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Scorer;
import dev.syrinx.api.model.ScorerExtension;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.base.kernel.GaussianKernels;
import java.util.List;
import java.util.function.Function;

/** The scorer that evaluates a model's own mixtures. */
public final class GmmScorer implements ScorerExtension, MixtureScoring {

    @Override
    public String name() {
        return "gmm";
    }

    @Override
    public String summary() {
        return "Evaluates the model's Gaussian mixtures, lazily and a block of frames at a time.";
    }

    @Override
    public Scorer create(Options options, Model model, Services services) {
        return create(model.mixtures(), services);
    }

    @Override
    public Scorer create(List<Mixture> mixtures, Services services) {
        Function<Features, StateScores> scores = of(mixtures, GaussianKernels.of(services));
        return (features, speaker) -> scores.apply(features);
    }

    /** Gives lazy scores for an utterance. Thread-safe. */
    public static Function<Features, StateScores> of(List<Mixture> mixtures, GaussianKernels kernels) {
        return mixtures.get(0).codebook().isPresent()
                ? new PackedCodebooks(mixtures, kernels)::score
                : new PackedMixtures(mixtures, kernels)::score;
    }
}
