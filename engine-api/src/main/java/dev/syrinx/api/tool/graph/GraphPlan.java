package dev.syrinx.api.tool.graph;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.report.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Which of the {@link GraphModels} to run, and how.
 *
 * @param languageModel replaces the model's own, if its graph is composed on the fly
 * @param rejection with a language model, gives {@link DecodingPlan#REJECTED} for speech that it does not fit; as
 *     {@link DecodingPlan#withRejection}
 * @param condition stages on the audio, such as added noise
 */
public record GraphPlan(
        Parts parts,
        Optional<Spec> languageModel,
        OptionalDouble rejection,
        SearchSettings search,
        Decision decision,
        List<Spec> condition) {
    /**
     * Where a model is. What is empty is looked for in the model's folder.
     *
     * @param graph the folder of {@code HCLG.fst} or {@code HCLr.fst}
     * @param featureConfig {@code mfcc.conf} or {@code fbank.conf}
     */
    public record Parts(
            Path model, Optional<Path> graph, Optional<Path> featureConfig, Optional<Path> ivectorExtractor) {}

    /**
     * The search and the weights that it ranks paths by.
     *
     * @param decoder {@code wfst}, with any beams
     * @param lmScale the inverse of Kaldi's acoustic scale; empty for the model's own
     */
    public record SearchSettings(Spec decoder, double beamScale, OptionalDouble lmScale, double wordPenalty) {
        public static final SearchSettings DEFAULT =
                new SearchSettings(Spec.named("wfst"), 1, OptionalDouble.empty(), 0);

        public SearchSettings {
            if (!(beamScale > 0 && Double.isFinite(beamScale) && lmScale.orElse(1) > 0)) {
                throw new UsageException("For this model, the beam scale and the LM scale must be above 0.");
            }
        }
    }

    public GraphPlan {
        condition = List.copyOf(condition);
        if (rejection.isPresent() && languageModel.isEmpty()) {
            throw new UsageException("Rejection needs a grammar to tell what is outside it.");
        }
    }

    /** A plan for the best path, with all that the model brings. It takes a folder, a zip or a bundled name. */
    public static GraphPlan of(String model) {
        return new GraphPlan(
                new Parts(Path.of(model), Optional.empty(), Optional.empty(), Optional.empty()),
                Optional.empty(),
                OptionalDouble.empty(),
                SearchSettings.DEFAULT,
                Decision.BEST_PATH,
                List.of());
    }

    /** The same under another language model, such as {@code jsgf:file=commands.jsgf}. */
    public GraphPlan withLanguageModel(Spec other) {
        return new GraphPlan(parts, Optional.of(other), rejection, search, decision, condition);
    }

    /** The same, giving {@link DecodingPlan#REJECTED} for speech outside the grammar. The usual margin is 1. */
    public GraphPlan withRejection(double margin) {
        return new GraphPlan(parts, languageModel, OptionalDouble.of(margin), search, decision, condition);
    }

    /** The same, with another rule for choosing the words from a lattice. */
    public GraphPlan withDecision(Decision other) {
        return new GraphPlan(parts, languageModel, rejection, search, other, condition);
    }
}
