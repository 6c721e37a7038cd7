package dev.syrinx.plugins.discovered;

import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Pauses;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.training.ModelOutline;
import dev.syrinx.api.training.ModelOutline.Trait;
import dev.syrinx.api.training.Schedule;
import dev.syrinx.api.training.SpokenWords;
import dev.syrinx.api.training.Statistics;
import dev.syrinx.api.training.Trainer;
import dev.syrinx.api.training.TrainingChain;
import dev.syrinx.api.training.TrainingStage;
import dev.syrinx.api.unit.PhoneContext;
import dev.syrinx.api.unit.UnitGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pf4j.Extension;

/**
 * Turns discovered units into a word recogniser. A bootstrap model aligns the words in the training speech.
 * Pronunciations and mixtures are then re-estimated alternately.
 */
@Extension
public final class DiscoveredStage implements TrainingStage {
    private static final Option<Integer> ROUNDS = Option.integer(
                    "rounds", 1, 100, "How often the pronunciations are learned anew.")
            .byDefault(10);
    private static final Option<Integer> VARIANTS = Option.integer(
                    "variants", 1, 20, "Most pronunciations of a common word.")
            .byDefault(1);
    private static final Option<Double> UNIT_PENALTY = Option.real(
                    "unit-penalty",
                    0,
                    100,
                    "The gain in log likelihood, for each dimension, that a unit must bring to a word.")
            .byDefault(0.04);
    private static final Option<String> ALIGNER = Option.text(
                    "aligner", "The training chain that first finds the words, from the lexicon or else from spelling.")
            .byDefault("monophone:gaussians=400,iterations=12");

    private static final int ITERATIONS = 12;
    private static final String OTHER_UNITS =
            "'discovered' learns words in discovered units, and the model before it has others."
                    + " Let it stand alone, or put " + AcousticUnitsStage.NAME + " before it.";
    private static final String OTHER_FRONT_END =
            "The 'aligner' of 'discovered' changes the front end. Give it stages that keep it.";

    /** No iterations are needed here, because the rounds of this stage realign the units anyway. */
    private static final Spec DEFAULT_UNITS =
            Spec.named(AcousticUnitsStage.NAME).with("iterations", 0);

    @Override
    public String name() {
        return "discovered";
    }

    @Override
    public String summary() {
        return "Words with pronunciations learned in discovered units. It needs no lexicon.";
    }

    @Override
    public List<Option<?>> options() {
        return Schedule.options(ITERATIONS, ROUNDS, VARIANTS, UNIT_PENALTY, ALIGNER);
    }

    @Override
    public Chain usualChain(Spec spec) {
        return Chain.of(DEFAULT_UNITS, spec);
    }

    @Override
    public boolean worksFromAudioAlone() {
        return true;
    }

    @Override
    public boolean needsModel() {
        return true;
    }

    @Override
    public ModelOutline outline(Options options, ModelOutline before, Services services) {
        before.refuse(Trait.GIVEN_UNITS, OTHER_UNITS);
        ModelOutline nothing = before.forNewModel(Optional.empty())
                .with(Trait.NO_MODEL, true)
                .with(Trait.NO_LEXICON, false)
                .with(Trait.NEW_FRONT_END, false);
        TrainingChain.outline(TrainingChain.expand(Chain.parse(options.get(ALIGNER)), services), nothing, services)
                .refuse(Trait.NEW_FRONT_END, OTHER_FRONT_END);
        return Schedule.outline(options, before.with(Trait.NO_WORDS, false));
    }

    @Override
    public Model train(Options options, Trainer all) {
        Model previous = all.previous();
        if (!(previous.units().model() instanceof DiscoveredUnits units)) {
            throw new UsageException(OTHER_UNITS);
        }
        Reporter reporter = all.services().reporter();
        List<Utterance> transcribed = transcribed(all);
        if (transcribed.isEmpty()) {
            reporter.warn("There are no transcripts to learn words from, so the model recognises its units.");
            return previous;
        }
        if (transcribed.size() < all.utterances().size()) {
            reporter.info("Words are learned from the " + transcribed.size() + " of "
                    + Listing.count(all.utterances().size(), "utterance") + " that have a transcript");
        }
        SpokenWords spoken = SpokenWords.of(transcribed);
        Trainer trainer = all.on(transcribed, Guide.TRANSCRIPT);
        Set<String> words = spoken.counts().keySet();
        reporter.info("Finding the words with a preliminary model, from "
                + (all.hasLexicon() ? "the lexicon" : "their spelling"));
        Model aligner = trainer.train(
                Chain.parse(options.get(ALIGNER)),
                all.hasLexicon() ? BootstrapLexicon.given(words, all.lexicon()) : BootstrapLexicon.spelled(words));
        Schedule schedule = Schedule.of(options, units.states(), (int) Math.pow((double) trainer.frames(), 2.0 / 3));
        Model model = learnAlternately(withSilenceOf(aligner, previous), aligner, units, options, trainer);
        spoken.warnOfRare(reporter);
        warnOfUnlearned(model.lexicon(), words, all);
        return trainer.refine(model, schedule);
    }

    private static Model learnAlternately(
            Model start, Model aligner, DiscoveredUnits units, Options options, Trainer trainer) {

        Reporter reporter = trainer.services().reporter();
        Model model = start;
        try (Progress progress = reporter.start("Learning pronunciations", options.get(ROUNDS))) {
            for (int round = 1; round <= options.get(ROUNDS); round++) {
                List<Template> templates = round == 1
                        ? TemplatesPass.stretched(aligner, options.get(VARIANTS), trainer)
                        : TemplatesPass.aligned(model, trainer);
                UnitSearch search = new UnitSearch(
                        model.mixtures().subList(DiscoveredUnits.stateOf(0), units.states()),
                        options.get(UNIT_PENALTY) * model.dimension());
                model = model.withLexicon(LearnedLexicon.of(
                        templates,
                        search,
                        units,
                        round == 1 ? List.of() : model.lexicon().entries()));
                Statistics statistics = trainer.accumulate(model, Posteriors.Method.BAUM_WELCH);
                model = trainer.update(model, statistics, Schedule.floors(options));
                reporter.detail(String.format(
                        Locale.ROOT,
                        "Round %d: %s, log likelihood %.3f a frame",
                        round,
                        describe(model.lexicon()),
                        statistics.logLikelihood() / statistics.frames()));
                progress.advance(1);
            }
        }
        reporter.info("Learned " + describe(model.lexicon()));
        return model;
    }

    /** Returns the utterances that have a transcript, respelled as in the user's lexicon if there is one. */
    private static List<Utterance> transcribed(Trainer trainer) {
        UnaryOperator<List<String>> respell =
                trainer.hasLexicon() ? trainer.lexicon().vocabulary()::respell : words -> words;
        return trainer.utterances().stream()
                .flatMap(utterance -> utterance.words().map(respell).map(utterance::withWords).stream())
                .toList();
    }

    /** Copies the silence states from the bootstrap model, because unit discovery does not train any. */
    private static Model withSilenceOf(Model aligner, Model model) {
        if (!aligner.frontEnd().equals(model.frontEnd())) {
            throw new UsageException(OTHER_FRONT_END);
        }
        UnitGraph silence = aligner.units().graph(PhoneContext.SILENCE);
        int[] states = silence.states().toArray();
        List<Mixture> mixtures = new ArrayList<>(model.mixtures());
        for (int state = 0; state < DiscoveredUnits.SILENCE_STATES; state++) {
            mixtures.set(state, aligner.mixtures().get(states[state * states.length / DiscoveredUnits.SILENCE_STATES]));
        }
        return model.withParameters(model.transitions(), mixtures).withPauses(Pauses.EVEN);
    }

    private static void warnOfUnlearned(Lexicon learned, Set<String> spoken, Trainer trainer) {
        List<String> listed =
                trainer.hasLexicon() ? trainer.lexicon().vocabulary().words() : List.of();
        List<String> unlearned = Stream.concat(spoken.stream(), listed.stream())
                .distinct()
                .filter(word ->
                        !word.equals(Spelling.UNKNOWN) && learned.vocabulary().find(word) == Vocabulary.ABSENT)
                .toList();
        if (!unlearned.isEmpty()) {
            trainer.services()
                    .reporter()
                    .warn("There is no usable example of " + Listing.count(unlearned.size(), "word")
                            + ", which cannot be recognised: " + Listing.of(unlearned) + ".");
        }
    }

    private static String describe(Lexicon lexicon) {
        List<String> units = lexicon.entries().stream()
                .flatMap(entry -> entry.phones().stream())
                .toList();
        return String.format(
                Locale.ROOT,
                "%s of %s, %.1f units long on average, in %d of the %d units",
                Listing.count(lexicon.entries().size(), "pronunciation"),
                Listing.count(lexicon.vocabulary().size(), "word"),
                (double) units.size() / lexicon.entries().size(),
                Set.copyOf(units).size(),
                lexicon.phones().size() - 1);
    }
}
