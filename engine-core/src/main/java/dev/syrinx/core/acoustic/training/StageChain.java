package dev.syrinx.core.acoustic.training;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.training.Iteration;
import dev.syrinx.api.training.Trainer;
import dev.syrinx.api.training.TrainingChain;
import dev.syrinx.api.training.TrainingStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Training stages that are run one after another. */
record StageChain(Chain chain, List<Configured<TrainingStage>> stages) {
    /** Expands the first stage to its usual chain where that is meant, unless there is a model to start from. */
    static StageChain of(Chain written, boolean hasModel, Services services) {
        Chain chain =
                hasModel ? TrainingChain.withoutPresets(written, services) : TrainingChain.expand(written, services);
        return new StageChain(
                chain,
                chain.specs().stream()
                        .map(spec -> services.configure(TrainingStage.class, spec))
                        .toList());
    }

    boolean worksFromAudioAlone() {
        return stages.get(0).extension().worksFromAudioAlone();
    }

    /**
     * Runs the stages.
     *
     * @param data gives each stage its utterances
     * @param afterEach is told of each stage's model
     */
    Model run(
            DistributedCorpus corpus,
            StageTrainer.Start first,
            Function<TrainingStage, TrainingData> data,
            Consumer<Iteration> curve,
            Consumer<Model> afterEach) {
        StageTrainer.Start start = first;
        for (Configured<TrainingStage> stage : stages) {
            List<Spec> history =
                    new ArrayList<>(start.previous().map(Model::history).orElse(List.of()));
            history.add(stage.options().spec());
            Trainer trainer =
                    new StageTrainer(stage.extension().name(), corpus, data.apply(stage.extension()), start, curve);
            // The check of the whole chain could not see past a stage that gives no outline.
            start.previous()
                    .ifPresent(model ->
                            stage.extension().outline(stage.options(), Outlines.of(model), trainer.services()));
            Model result = stage.extension().train(stage.options(), trainer).withHistory(history);
            Model trained = ScorerCheck.after(stage.extension().name(), start.previous(), result, trainer.services());
            afterEach.accept(trained);
            start = new StageTrainer.Start(
                    trained.frontEnd(),
                    start.lexicon().map(before -> revised(before, trained.lexicon())),
                    Optional.of(trained));
        }
        return start.previous().orElseThrow();
    }

    /** A stage's lexicon replaces the one before, unless it is written in other units, such as whole words. */
    private static Lexicon revised(Lexicon before, Lexicon after) {
        return after.phones().equals(before.phones()) ? after : before;
    }
}
