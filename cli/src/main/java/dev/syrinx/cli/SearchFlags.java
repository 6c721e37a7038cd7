package dev.syrinx.cli;

import dev.syrinx.api.AdaptationPlan;
import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.GivenFeatures;
import dev.syrinx.api.TrainedModel;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.GrammarReader;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.lexicon.Letters;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.g2p.G2p;
import dev.syrinx.api.tool.g2p.NewWords;
import dev.syrinx.api.tool.graph.GraphModels;
import dev.syrinx.api.tool.graph.GraphPlan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what is searched and how. */
final class SearchFlags {
    /**
     * A rare word pays its LM cost before it is heard, so the usual beams lose more of those that the user cares for.
     */
    private static final double ADDED_WORDS_BEAM_SCALE = 1.15;

    @Option(
            names = "--lm",
            paramLabel = "LM.arpa",
            description =
                    "An n-gram. Default: the one that comes with the model; else a loop of equally likely words, or"
                            + " one word for a model of whole words.")
    private @Nullable Path lm;

    @Option(
            names = "--grammar",
            paramLabel = "FILE",
            description = "A JSGF grammar, SLF word network or word-pair grammar.")
    private @Nullable Path grammar;

    @Option(
            names = "--language-model",
            paramLabel = "SPEC",
            description = "Any kind of language model, with options, as in jsgf:file=F,rule=R.")
    private @Nullable String languageModel;

    @Option(
            names = "--lexicon",
            paramLabel = "FILE",
            description =
                    "Use these words instead of the model's own. Or letters, to spell the language model's words.")
    private @Nullable Path lexicon;

    @Option(
            names = "--add-words",
            paramLabel = "FILE",
            description = "Recognise these too: a word on each line, with its phones or else to be guessed.")
    private @Nullable Path addedWords;

    @Option(
            names = "--add-weight",
            paramLabel = "W",
            description = "How likely an n-gram makes each added word, relative to a typical one. Default: "
                    + NewWords.DEFAULT_WEIGHT + ".")
    private @Nullable Double addedWeight;

    @Option(names = "--phones", description = "Recognise the model's phones instead of words.")
    private boolean phones;

    @Option(
            names = "--decoder",
            paramLabel = "SPEC",
            description = "The search and its beams. Default: " + Defaults.DECODER + "; wfst for a model with a graph.")
    private @Nullable String decoder;

    @Option(
            names = "--scorer",
            paramLabel = "SPEC",
            description = "What scores the states. Default: the model's own scorer; gmm is its mixtures.")
    private String scorer = DecodingPlan.MODEL_SCORER.toString();

    @Option(
            names = "--lm-scale",
            paramLabel = "S",
            description = "Multiplies the LM's log probabilities. Default: 13; 8 for phones; or the model's own.")
    private @Nullable Double lmScale;

    @Option(
            names = "--word-penalty",
            paramLabel = "P",
            description = "Added for each word; lower gives fewer. Default: -10; 0 for phones; or the model's own.")
    private @Nullable Double wordPenalty;

    @Option(
            names = "--beam-scale",
            paramLabel = "X",
            description =
                    "Multiplies all of the decoder's beams. Default: 1; en-us has its own, and --add-words raises it.")
    private @Nullable Double beamScale;

    @Option(
            names = "--adapt",
            paramLabel = "CHAIN",
            description =
                    "Adapt to each speaker with these, such as fmllr+mllr, after the model's own; none for one pass.")
    private String adapters = "auto";

    @Option(
            names = "--adapt-rounds",
            paramLabel = "N",
            description = "How often to adapt and decode again. Default: 2.")
    private @Nullable Integer rounds;

    @Option(names = "--mbr", negatable = true, description = Transcripts.MBR_HELP + " With an n-gram, transcribe does.")
    private @Nullable Boolean minimumRisk;

    @Option(names = "--reject", description = "Give [unk] for speech that the grammar does not fit.")
    private boolean reject;

    @Option(
            names = "--reject-margin",
            paramLabel = "X",
            description = "How badly speech must fit to be rejected; higher rejects less. Default: 1.")
    private @Nullable Double rejectMargin;

    @Mixin
    private GraphFlags graphFlags;

    /** A model, and the plan for it. */
    record Search(Model model, DecodingPlan plan) {}

    /**
     * Takes a model's file or name.
     *
     * @param confidences whether the output can hold them
     * @param fewestErrors whether to choose words by minimum risk, unless told otherwise, where an n-gram allows any
     */
    Search read(Engine engine, Path modelFile, boolean confidences, boolean fewestErrors, List<Spec> condition) {
        if (phones && lexicon != null) {
            throw new UsageException("Phones need no lexicon. Give --phones or --lexicon, not both.");
        }
        OptionalDouble rejection = rejection();
        Optional<NewWords> added = addedWords(engine);
        Optional<Spec> given = languageModel(engine);
        Optional<TrainedModel> named = engine.trainedModelNamedBy(modelFile);
        Model own = engine.readModel(named.map(TrainedModel::model).orElse(modelFile));
        Model model = withWords(engine, own, given);
        Optional<TrainedModel> trained = named.filter(any -> !phones);
        boolean ngram = lm != null || (given.isEmpty() && trained.isPresent());
        Weights usual =
                trained.map(TrainedModel::weights).orElse(phones ? Weights.DEFAULT_FOR_PHONES : Weights.DEFAULT);
        DecodingPlan accepting = new DecodingPlan(
                Spec.parse(Objects.requireNonNullElse(decoder, Defaults.DECODER)),
                given.or(() -> trained.map(bundled -> bundled.languageModel().with("warn", lexicon != null)))
                        .orElseGet(() -> Defaults.languageModel(model)),
                Spec.parse(scorer),
                new Weights(
                        Objects.requireNonNullElse(lmScale, usual.lmScale()),
                        Objects.requireNonNullElse(wordPenalty, usual.wordPenalty())),
                Objects.requireNonNullElse(
                        beamScale,
                        trained.map(TrainedModel::beamScale).orElse(1.0)
                                * (added.isPresent() ? ADDED_WORDS_BEAM_SCALE : 1)),
                Transcripts.decision(Objects.requireNonNullElse(minimumRisk, fewestErrors && ngram), confidences),
                condition,
                adaptation());
        DecodingPlan plan = rejection.isPresent() ? accepting.withRejection(rejection.getAsDouble()) : accepting;
        // A short list of words from --lexicon is too little to learn pronunciations from.
        Lexicon examples = own.lexicon().vocabulary().size()
                        >= model.lexicon().vocabulary().size()
                ? own.lexicon()
                : model.lexicon();
        return added.map(words -> engine.tool(G2p.class).addWords(words, model, plan, examples))
                .map(extended -> new Search(extended.model(), extended.plan()))
                .orElse(new Search(model, plan));
    }

    /** Opens a model that comes with its graph; empty if it is one of Syrinx's own, which {@link #read} takes. */
    Optional<GraphModels.Search> openGraph(
            Engine engine, Path model, boolean confidences, boolean fewestErrors, List<Spec> condition) {
        return graphFlags.partsOf(model, engine).map(parts -> {
            List<String> unusable = needingLexicon(engine);
            if (!unusable.isEmpty()) {
                throw new UsageException(model + " comes as a search graph, so it cannot take " + Listing.of(unusable)
                        + ". Leave that out, or name a model of Syrinx's own, such as " + Defaults.TRAINED_MODEL + ".");
            }
            GraphPlan.SearchSettings pruning = new GraphPlan.SearchSettings(
                    decoder == null ? GraphPlan.SearchSettings.DEFAULT.decoder() : Spec.parse(decoder),
                    Objects.requireNonNullElse(beamScale, 1.0),
                    lmScale == null ? OptionalDouble.empty() : OptionalDouble.of(lmScale),
                    Objects.requireNonNullElse(wordPenalty, 0.0));
            boolean ngram = grammar == null && languageModel == null;
            Decision decision =
                    Transcripts.decision(Objects.requireNonNullElse(minimumRisk, fewestErrors && ngram), confidences);
            return engine.tool(GraphModels.class)
                    .open(new GraphPlan(parts, languageModel(engine), rejection(), pruning, decision, condition));
        });
    }

    /** Whether any flag needs a model of Syrinx's own, or has a value in the units of mixtures. */
    boolean suitOnlyMixtures(Engine engine) {
        boolean otherDecoder = decoder != null
                && !Spec.parse(decoder)
                        .name()
                        .equals(GraphPlan.SearchSettings.DEFAULT.decoder().name());
        return otherDecoder
                || (decoder == null && languageModel != null)
                || (decoder == null && (lmScale != null || wordPenalty != null))
                || !needingLexicon(engine).isEmpty();
    }

    /** Whether a grammar is given. Unlike an n-gram, it needs each of its words. */
    boolean hasGrammar() {
        return grammar != null;
    }

    private List<String> needingLexicon(Engine engine) {
        GivenFeatures features = engine.settings().features();
        return Stream.of(
                        lexicon == null ? "" : "--lexicon",
                        addedWords == null && addedWeight == null ? "" : "--add-words",
                        phones ? "--phones" : "",
                        scorer.equals(DecodingPlan.MODEL_SCORER.toString()) ? "" : "--scorer",
                        rounds == null && List.of("auto", "none").contains(adapters) ? "" : "--adapt",
                        features.equals(GivenFeatures.NONE) ? "" : "--features")
                .filter(flag -> !flag.isEmpty())
                .toList();
    }

    /** The margin, as a multiple of the usual one, if speech outside the grammar is to be rejected. */
    OptionalDouble rejection() {
        if (!reject) {
            if (rejectMargin != null) {
                throw new UsageException("--reject-margin goes with --reject.");
            }
            return OptionalDouble.empty();
        }
        if (grammar == null && languageModel == null) {
            throw new UsageException("--reject needs a grammar to tell what is outside it. Give --grammar.");
        }
        double margin = Objects.requireNonNullElse(rejectMargin, 1.0);
        if (!(margin >= 0 && margin <= 100)) {
            throw new UsageException("--reject-margin must be from 0 to 100.");
        }
        return OptionalDouble.of(margin);
    }

    /** Claims a file for hypotheses, which may not be one that these flags name. */
    void claim(Engine engine, Overwrite overwrite, Path output) {
        Transcripts.claim(engine, overwrite, output, lexicon, grammar, addedWords);
    }

    private Optional<NewWords> addedWords(Engine engine) {
        if (addedWords == null ? addedWeight != null : phones) {
            throw new UsageException(
                    addedWords == null
                            ? "--add-weight goes with --add-words."
                            : "Give --phones or --add-words, not both.");
        }
        return Optional.ofNullable(addedWords)
                .map(file -> engine.tool(G2p.class)
                        .readWords(file)
                        .withWeight(Objects.requireNonNullElse(addedWeight, NewWords.DEFAULT_WEIGHT)));
    }

    private Model withWords(Engine engine, Model model, Optional<Spec> language) {
        if (phones) {
            return model.withLexicon(Lexicon.ofPhones(model.lexicon().phones()));
        }
        if (lexicon != null && Letters.isNamedBy(lexicon)) {
            Spec words = language.orElseGet(() -> Defaults.languageModel(model));
            return model.withLexicon(engine.tool(G2p.class).spellWords(model.lexicon(), words));
        }
        return lexicon == null ? model : model.withLexicon(engine.readLexicon(lexicon));
    }

    private Optional<Spec> languageModel(Engine engine) {
        if (Stream.of(lm, grammar, languageModel).filter(Objects::nonNull).count() > 1) {
            throw new UsageException("Give only one of --lm, --grammar and --language-model.");
        }
        if (grammar != null) {
            return Optional.of(GrammarReader.specOf(grammar, engine.services()));
        }
        if (lm != null && isJsgf(lm, engine.services())) {
            throw new UsageException(lm + " is a JSGF grammar, not an n-gram. Give it with --grammar.");
        }
        return lm == null
                ? Optional.ofNullable(languageModel).map(Spec::parse)
                : Optional.of(Spec.named("ngram").with("lm", lm));
    }

    /** A pipe is not looked into, since that would use it up. */
    private static boolean isJsgf(Path file, Services services) {
        try {
            return Files.isRegularFile(file)
                    && !Overwrite.isArpa(file)
                    && services.extensions(GrammarReader.class).stream()
                            .anyMatch(format ->
                                    format.name().equals("jsgf") && format.recognises(TextReader.firstLines(file)));
        } catch (SyrinxException notText) {
            return false;
        }
    }

    private AdaptationPlan adaptation() {
        AdaptationPlan written = AdaptationPlan.of(Chain.parse(adapters));
        return rounds == null || written.rounds() == 0 ? written : new AdaptationPlan(written.adapters(), rounds);
    }
}
