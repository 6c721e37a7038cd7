package dev.syrinx.api.training;

import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.pass.Pass;
import dev.syrinx.api.pass.Tally;
import java.util.List;

/**
 * Transcribed utterances, and passes over them. A pass runs on every core, sees the features of its model's front end,
 * and skips the utterances that cannot be aligned. For one thread.
 */
public interface Speech {
    Services services();

    /** The utterances that have features, and a transcript unless a stage works from audio alone. */
    List<Utterance> utterances();

    /** The features of {@link #utterances} under any front end, for work that is no {@link Pass}. */
    FittingData features(FrontEnd frontEnd);

    /** Aligns the data and sums the statistics of the mixtures and transitions. */
    Statistics accumulate(Model model, Posteriors.Method method);

    /** Runs a pass of the plugin's own. {@code spec} names it and gives its options. */
    <T extends Tally<T>> T sum(Class<? extends Pass<T>> pass, Spec spec, Model model);
}
