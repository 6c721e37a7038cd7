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
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.core.base.kernel.GaussianKernels;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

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
        Function<Features, BlockScores> scores = inBlocks(mixtures, GaussianKernels.of(services));
        return new Scorer() {
            @Override
            public StateScores score(Features features, Speaker speaker) {
                return scores.apply(features);
            }

            @Override
            public Optional<Live> begin() {
                return Optional.of(new LiveScores(scores));
            }
        };
    }

    /** Gives lazy scores for an utterance. Thread-safe. */
    public static Function<Features, StateScores> of(List<Mixture> mixtures, GaussianKernels kernels) {
        return inBlocks(mixtures, kernels)::apply;
    }

    private static Function<Features, BlockScores> inBlocks(List<Mixture> mixtures, GaussianKernels kernels) {
        return mixtures.get(0).codebook().isPresent()
                ? new PackedCodebooks(mixtures, kernels)::score
                : new PackedMixtures(mixtures, kernels)::inBlocks;
    }

    /** Scores block after block in the same buffers, which may take megabytes. */
    private static final class LiveScores implements Scorer.Live {
        private final Function<Features, BlockScores> fresh;
        private @Nullable BlockScores scores;

        LiveScores(Function<Features, BlockScores> fresh) {
            this.fresh = fresh;
        }

        @Override
        public StateScores accept(Features block, boolean last) {
            if (scores == null) {
                scores = fresh.apply(block);
            } else {
                scores.replace(block);
            }
            return scores;
        }
    }
}
