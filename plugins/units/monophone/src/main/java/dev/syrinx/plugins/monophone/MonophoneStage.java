package dev.syrinx.plugins.monophone;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.model.Covariance;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.training.Expectation;
import dev.syrinx.api.training.ModelOutline;
import dev.syrinx.api.training.ModelOutline.Trait;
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
 * Trains monophones from a flat start: every state begins as the global Gaussian, so the first pass spreads each
 * transcript evenly over its audio, and re-estimation finds the phones from there. Time labels are not needed, but can
 * be used instead.
 */
@Extension
public final class MonophoneStage implements TrainingStage {
    private static final Option<Integer> STATES = Option.integer(
                    "states-per-phone", 1, 16, "States in each phone's chain, and so its least frames.")
            .byDefault(3);
    private static final Option<Integer> SILENCE_STATES = Option.integer(
                    "silence-states", 1, 16, "States in the model of silence.")
            .byDefault(3);

    private static final Option<Start> START = Option.choice(
                    "start", Start.class, "Begin with all states alike, or from the corpus's time labels.")
            .byDefault(Start.FLAT);
    private static final Option<Double> JITTER_MS = Option.real(
                    "jitter-ms", 0, 1000, "Move each border between labels at random by up to this much.")
            .byDefault(0.0);
    private static final int ITERATIONS = 25;
    private static final int ITERATIONS_WITHIN_LABELS = 5;

    /** The first iterations from a flat start take a sample with at least so many frames and utterances. */
    private static final int SAMPLED_ITERATIONS = 2;

    private static final int SAMPLE_FRAMES = 60_000;
    private static final int SAMPLE_UTTERANCES = 40;

    /** On shorter ones, an unpruned pass costs little more than a pruned one. */
    private static final int LONG_UTTERANCE_FRAMES = 500;

    /** Four frames a state, about what phones take at a hundred frames a second. */
    private static final double INITIAL_STAY_PROBABILITY = 0.75;

    private enum Start {
        FLAT,
        LABELS
    }

    @Override
    public String name() {
        return "monophone";
    }

    @Override
    public String summary() {
        return "Phone models without context, from a flat start or from time labels.";
    }

    @Override
    public List<Option<?>> options() {
        return Schedule.options(ITERATIONS, STATES, SILENCE_STATES, START, JITTER_MS);
    }

    @Override
    public ModelOutline outline(Options options, ModelOutline before, Services services) {
        if (options.get(JITTER_MS) > 0 && options.get(START) == Start.FLAT) {
            throw new UsageException("'jitter-ms' moves time labels, so it needs start=labels.");
        }
        before.refuse(
                Trait.NO_LEXICON,
                "'monophone' needs pronunciations. Give --lexicon FILE. If the language has no lexicon,"
                        + " --lexicon letters takes its letters for phones, and --units discovered learns units"
                        + " from the audio.");
        if (options.get(START) == Start.LABELS && before.has(Trait.NO_TIME_LABELS)) {
            throw new SyrinxException(TimeLabels.NONE);
        }
        // Training may add the phone of unknown words.
        int mostStates = before.phones()
                .map(phones -> options.get(SILENCE_STATES) + phones.size() * options.get(STATES))
                .orElse(Integer.MAX_VALUE);
        Schedule asked = Schedule.of(options, 1, 0);
        return Schedule.outline(
                options,
                before.forNewModel(before.phones())
                        .with(Trait.GIVEN_UNITS, true)
                        .with(Trait.ONE_STATE_PHONES, options.get(STATES) == 1)
                        .with(Trait.MIXTURES, asked.iterations() > 1 && asked.gaussians() > mostStates));
    }

    @Override
    public Model train(Options options, Trainer trainer) {
        Model start = flat(trainer.lexicon(), options, trainer);
        Schedule schedule = Schedule.of(options, start.states(), (int) (3 * Math.sqrt((double) trainer.frames())));
        Model model = options.get(START) == Start.LABELS
                ? trainer.refine(fromLabels(start, schedule, options, trainer), schedule)
                : fromFlat(start, schedule, trainer);
        warnOfUntrainedPhones(model, trainer);
        return model;
    }

    private static Model flat(Lexicon lexicon, Options options, Trainer trainer) {
        int states = options.get(SILENCE_STATES) + (lexicon.phones().size() - 1) * options.get(STATES);
        double[] stayProbabilities = new double[states];
        Arrays.fill(stayProbabilities, INITIAL_STAY_PROBABILITY);
        Monophones units = Monophones.of(lexicon.phones(), options.get(SILENCE_STATES), options.get(STATES));
        return trainer.flatStart(lexicon, units, Transitions.stayOrLeave(stayProbabilities), states);
    }

    /**
     * While the states are nearly alike, no beam prunes, so a pass costs the square of each utterance's length. It
     * learns only rough means, so on a large corpus of long utterances it takes every so many.
     */
    private static Model fromFlat(Model flat, Schedule schedule, Trainer trainer) {
        List<Utterance> all = trainer.utterances();
        int stride = (int) Math.min(trainer.frames() / SAMPLE_FRAMES, all.size() / SAMPLE_UTTERANCES);
        boolean areShort = trainer.frames() / all.size() < LONG_UTTERANCE_FRAMES;
        if (stride < 2 || areShort || schedule.iterations() <= 2 * SAMPLED_ITERATIONS) {
            return trainer.refine(flat, schedule);
        }
        return trainer.refine(flat, schedule, (model, iteration) -> {
            Trainer data = iteration > SAMPLED_ITERATIONS
                    ? trainer
                    : trainer.on(
                            IntStream.iterate(iteration - 1, at -> at < all.size(), at -> at + stride)
                                    .mapToObj(all::get)
                                    .toList(),
                            Guide.TRANSCRIPT);
            return new Expectation.Result(model, data.accumulate(model, schedule.method()));
        });
    }

    /**
     * Trains each phone on its labelled segments (Karnjanadecha 2000, 4.5). Labels that are not phones of the lexicon
     * get temporary states, numbered last, which absorb their frames and are then dropped.
     */
    private static Model fromLabels(Model flat, Schedule schedule, Options options, Trainer trainer) {
        TimeLabels labels = new TimeLabels(flat.lexicon().phones(), trainer.utterances());
        labels.check(trainer.services().reporter());
        trainer.services().reporter().info("Training each phone within its time labels first");
        Model trained = trainer.on(labels.utterances(options.get(JITTER_MS) / 1000), Guide.LABELS)
                .refine(
                        flat(Lexicon.ofPhones(labels.phones()), options, trainer),
                        new Schedule(
                                0,
                                ITERATIONS_WITHIN_LABELS,
                                schedule.method(),
                                Covariance.DIAGONAL,
                                schedule.floors()));
        double[] stayProbabilities = IntStream.range(0, flat.states())
                .mapToDouble(state -> Math.exp(trained.transitions().logProbability(Transitions.stay(state))))
                .toArray();
        return flat.withParameters(
                Transitions.stayOrLeave(stayProbabilities), trained.mixtures().subList(0, flat.states()));
    }

    /** An update leaves a state without data unchanged, so untrained states still have the global variances. */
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
