package dev.syrinx.plugins.adaptation;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.training.Schedule;
import dev.syrinx.api.training.Trainer;
import dev.syrinx.api.training.TrainingStage;
import java.util.List;
import org.pf4j.Extension;

/** Speaker-adaptive training: the mixtures need only cover what differs between speakers after their transforms. */
@Extension
public final class SatStage implements TrainingStage {
    private static final Option<String> ADAPTER = Option.text(
                    "adapter", "What adapts each speaker's features, in training and in decoding.")
            .byDefault(FmllrAdapter.NAME);

    private static final int ITERATIONS = 12;

    @Override
    public String name() {
        return "sat";
    }

    @Override
    public String summary() {
        return "Speaker-adaptive training with a feature transform for each speaker. Decoding then adapts by itself.";
    }

    @Override
    public List<Option<?>> options() {
        return Schedule.options(ITERATIONS, ADAPTER, AdaptiveSchedule.ROUNDS.byDefault(4));
    }

    @Override
    public Chain usualChain(Spec spec) {
        return UsualChain.afterTriphones(Spec.parse(LdaMlltStage.NAME + ":iterations=2,mixtures=2"), spec);
    }

    @Override
    public Model train(Options options, Trainer trainer) {
        return AdaptiveSchedule.train(
                Spec.parse(options.get(ADAPTER)), UsualChain.autoGaussians(trainer), options, trainer);
    }
}
