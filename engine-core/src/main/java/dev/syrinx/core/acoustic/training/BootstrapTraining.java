package dev.syrinx.core.acoustic.training;

import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.core.features.frontend.Bootstrapper;
import dev.syrinx.core.features.frontend.FrontEndRunner;
import java.util.List;
import java.util.Optional;

/** Aligns a corpus with a model that is trained for nothing else. */
public record BootstrapTraining(Optional<Lexicon> lexicon, Site.Opener sites, FrontEndRunner runner)
        implements Bootstrapper {
    @Override
    public Bootstrap align(Chain frontEnd, Chain units, Corpus corpus) {
        runner.settings().reporter().info("Aligning with a preliminary model");
        TrainingPlan plan = new TrainingPlan(new TrainingPlan.FromNothing(frontEnd), lexicon, units, List.of());
        return new TrainingRun(plan, runner, sites, iteration -> {}).train(corpus, (model, data) -> data.align(model));
    }
}
