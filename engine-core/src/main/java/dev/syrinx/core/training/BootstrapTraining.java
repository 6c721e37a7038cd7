package dev.syrinx.core.training;

import dev.syrinx.api.Settings;
import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.core.frontend.Bootstrapper;
import dev.syrinx.core.frontend.FrontEndRunner;
import dev.syrinx.core.kernel.GaussianKernels;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Aligns a corpus with a model that is trained for nothing else. */
public record BootstrapTraining(
        Optional<Lexicon> lexicon,
        Spec executor,
        FrontEndRunner runner,
        Settings settings,
        Services services,
        Supplier<GaussianKernels> kernels)
        implements Bootstrapper {
    @Override
    public Bootstrap align(Chain frontEnd, Chain units, Corpus corpus) {
        settings.reporter().info("Aligning with a preliminary model");
        TrainingPlan plan =
                new TrainingPlan(new TrainingPlan.FromNothing(frontEnd), lexicon, units, executor, List.of());
        return new TrainingRun(plan, settings, services, runner, kernels.get(), iteration -> {})
                .train(corpus, (model, data) -> data.align(model));
    }
}
