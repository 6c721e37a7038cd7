package dev.syrinx.plugins.monophone;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Pauses;
import dev.syrinx.api.training.ModelOutline;
import dev.syrinx.api.training.ModelOutline.Trait;
import dev.syrinx.api.training.Schedule;
import dev.syrinx.api.training.SpokenWords;
import dev.syrinx.api.training.Trainer;
import dev.syrinx.api.training.TrainingStage;
import dev.syrinx.api.unit.Transitions;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/** One model for each word of the transcripts, started by even segmentation and k-means. It needs no lexicon. */
@Extension
public final class WordStage implements TrainingStage {
    private static final Option<Optional<Integer>> STATES = Option.integer(
                    "states", 1, 200, "States in each word; auto gives one to every four frames, from 3 to 16.")
            .optional("auto");
    private static final Option<Integer> SKIPS = Option.integer(
                    "skips", 0, 10, "How many states a path may pass over in one step.")
            .byDefault(0);
    private static final Option<Integer> SILENCE_STATES = Option.integer(
                    "silence-states", 0, 16, "States of the optional silence around words; 0 for no silence.")
            .byDefault(1);
    private static final int ITERATIONS = 10;
    private static final int FRAMES_PER_STATE = 4;
    private static final int MIN_STATES = 3;
    private static final int MAX_STATES = 16;
    /** The root of the frames ignores the vocabulary, and alone would leave one Gaussian a state to 40 words. */
    private static final int MIN_MIXTURES = 3;

    @Override
    public String name() {
        return "word";
    }

    @Override
    public String summary() {
        return "Whole-word models, for a small vocabulary. They need no lexicon.";
    }

    @Override
    public List<Option<?>> options() {
        return Schedule.options(ITERATIONS, STATES, SKIPS, SILENCE_STATES);
    }

    @Override
    public ModelOutline outline(Options options, ModelOutline before, Services services) {
        int states = options.get(STATES).orElse(MIN_STATES);
        return Schedule.outline(
                options,
                before.forNewModel(Optional.empty())
                        .with(Trait.GIVEN_UNITS, true)
                        .with(Trait.ONE_STATE_PHONES, states == 1)
                        .with(Trait.BRANCHES, options.get(SKIPS) > 0 && states > 2));
    }

    @Override
    public Model train(Options options, Trainer trainer) {
        SpokenWords words = SpokenWords.of(trainer.utterances());
        Lexicon lexicon = Lexicon.of(words.counts().keySet().stream()
                .map(word -> Lexicon.Entry.of(word, List.of(word)))
                .toList());
        double framesPerWord = (double) trainer.frames() / words.tokens();
        int states = options.get(STATES)
                .orElse(Math.max(MIN_STATES, Math.min(MAX_STATES, (int) (framesPerWord / FRAMES_PER_STATE))));
        WordTopology topology = new WordTopology(
                lexicon.phones().size() - 1, Math.max(1, options.get(SILENCE_STATES)), states, options.get(SKIPS));
        int gaussians = Math.max(MIN_MIXTURES * topology.states(), (int) Math.sqrt((double) trainer.frames()));
        Schedule schedule = Schedule.of(options, topology.states(), gaussians);
        words.warnOfRare(trainer.services().reporter());

        Transitions transitions = topology.transitions(Math.max(0.5, 1 - states / framesPerWord));
        Model flat = trainer.flatStart(lexicon, topology.units(), transitions, topology.states())
                .withPauses(options.get(SILENCE_STATES) == 0 ? new Pauses(0, 0) : Pauses.EVEN);
        EvenSegments segments = trainer.sum(EvenSegmentsPass.class, EvenSegmentsPass.SPEC, flat);
        ClusteredMixture clustering = new ClusteredMixture(
                trainer.globalGaussian(), schedule.floors(), trainer.services().kernels());
        List<Mixture> mixtures = IntStream.range(0, flat.states())
                .mapToObj(state -> clustering.of(segments.frames(state), schedule.gaussians() / flat.states(), state))
                .toList();
        return trainer.refine(flat.withParameters(transitions, mixtures), schedule);
    }
}
