package dev.syrinx.plugins.discovered;

import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Pauses;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.training.ModelOutline;
import dev.syrinx.api.training.ModelOutline.Trait;
import dev.syrinx.api.training.Schedule;
import dev.syrinx.api.training.Statistics;
import dev.syrinx.api.training.Trainer;
import dev.syrinx.api.training.TrainingStage;
import dev.syrinx.api.unit.Transitions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pf4j.Extension;

/**
 * Discovers units, labels the corpus with them, and trains an HMM for each (Olfati 2015, 8.6). The model's words are
 * the units.
 */
@Extension
public final class AcousticUnitsStage implements TrainingStage {
    static final String NAME = "acoustic-units";

    private static final Option<Start> START = Option.choice(
                    "start", Start.class, "Begin from each unit's own segments, or with all units alike.")
            .byDefault(Start.LABELS);

    private static final int ITERATIONS = 10;

    /** Some units stand for silence, so there is no other pause. */
    private static final Pauses NO_PAUSES = new Pauses(0, 0);

    /** Gives a mean duration of five frames, which matches the default segment rate. */
    private static final double INITIAL_STAY_PROBABILITY = 0.8;

    private enum Start {
        LABELS,
        FLAT
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Units found by cutting speech into steady segments and clustering them. It needs no transcripts.";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(Discovery.OPTIONS.stream(), Schedule.options(ITERATIONS, START).stream())
                .toList();
    }

    @Override
    public boolean worksFromAudioAlone() {
        return true;
    }

    @Override
    public ModelOutline outline(Options options, ModelOutline before, Services services) {
        Discovery.check(options, services);
        return Schedule.outline(options, before.forNewModel(Optional.empty()))
                .with(Trait.NO_WORDS, true)
                .with(Trait.ONE_STATE_PHONES, true);
    }

    @Override
    public Model train(Options options, Trainer trainer) {
        DiscoveredUnits units = Discovery.of(options, trainer);
        List<Utterance> cut = trainer.features(units.frontEnd()).utterances();
        double[] stayProbabilities = new double[units.states()];
        Arrays.fill(stayProbabilities, INITIAL_STAY_PROBABILITY);
        Model model = trainer.flatStart(
                        Lexicon.ofPhones(units.phones()),
                        units,
                        Transitions.stayOrLeave(stayProbabilities),
                        units.states())
                .withPauses(NO_PAUSES);
        Schedule schedule = Schedule.of(options, units.states(), units.states());
        if (options.get(START) == Start.LABELS) {
            // With one state to a label there is only one alignment, so one pass is enough.
            Statistics own = trainer.on(cut, Guide.SEGMENTS).accumulate(model, Posteriors.Method.VITERBI);
            model = trainer.update(model, own, schedule.floors());
        }
        return trainer.on(cut, Guide.SEGMENT_NAMES).refine(model, schedule);
    }
}
