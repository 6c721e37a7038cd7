package dev.syrinx.plugins.monophone;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.training.Schedule;
import dev.syrinx.api.training.Trainer;
import dev.syrinx.api.training.TrainingStage;
import dev.syrinx.api.unit.PhoneContext;
import dev.syrinx.api.unit.Transitions;
import dev.syrinx.api.unit.UnitGraph;
import dev.syrinx.api.unit.WordPosition;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/**
 * Starts every state as the Gaussian of all the data, so that the first pass spreads each transcript evenly over its
 * audio, and lets re-estimation find the phones from there. It needs no time labels.
 */
@Extension
public final class MonophoneStage implements TrainingStage {
    private static final Option<Integer> STATES = Option.integer(
                    "states-per-phone", 1, 16, "States in each phone's chain, and so its least frames.")
            .byDefault(3);
    private static final Option<Integer> SILENCE_STATES = Option.integer(
                    "silence-states", 1, 16, "States in the model of silence.")
            .byDefault(3);

    private static final int ITERATIONS = 25;
    /** Four frames a state, about what phones take at a hundred frames a second. */
    private static final double FIRST_STAY_PROBABILITY = 0.75;

    @Override
    public String name() {
        return "monophone";
    }

    @Override
    public String summary() {
        return "Phone models without context, from a flat start.";
    }

    @Override
    public List<Option<?>> options() {
        return Schedule.options(ITERATIONS, STATES, SILENCE_STATES);
    }

    @Override
    public Model train(Options options, Trainer trainer) {
        Lexicon lexicon = trainer.lexicon();
        int states = options.get(SILENCE_STATES) + (lexicon.phones().size() - 1) * options.get(STATES);
        double[] stayProbabilities = new double[states];
        Arrays.fill(stayProbabilities, FIRST_STAY_PROBABILITY);
        Monophones units = Monophones.of(lexicon.phones(), options.get(SILENCE_STATES), options.get(STATES));
        Model flat = trainer.flatStart(lexicon, units, Transitions.stayOrLeave(stayProbabilities), states);
        Model model = trainer.refine(flat, Schedule.of(options, (int) (3 * Math.sqrt((double) trainer.frames()))));
        warnOfUntrainedPhones(model, trainer);
        return model;
    }

    /** An update leaves a state without data as it was, so those are the states that are still flat. */
    private static void warnOfUntrainedPhones(Model model, Trainer trainer) {
        PhoneSet phones = model.lexicon().phones();
        float[] flat = trainer.globalGaussian().variances();
        List<String> untrained = IntStream.range(1, phones.size())
                .filter(phone -> {
                    UnitGraph graph = model.units()
                            .graph(PhoneContext.of(PhoneSet.SILENCE, phone, PhoneSet.SILENCE, WordPosition.ONLY));
                    return IntStream.range(1, graph.exit())
                            .allMatch(node -> Arrays.equals(
                                    model.mixtures().get(graph.state(node)).variances(), flat));
                })
                .mapToObj(phones::name)
                .toList();
        if (!untrained.isEmpty()) {
            trainer.services()
                    .reporter()
                    .warn("There is next to no training data for " + Listing.count(untrained.size(), "phone") + ": "
                            + Listing.of(untrained)
                            + ". Such a phone matches any sound a little, so its words are recognised poorly.");
        }
    }
}
