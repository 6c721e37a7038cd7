package dev.syrinx.cli;

import dev.syrinx.api.AdaptationPlan;
import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.Recognition;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.GrammarFormat;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.core.decoding.Grammars;
import dev.syrinx.core.engine.Engine;
import dev.syrinx.core.lattice.LatticeFolder;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "decode", description = "Recognise speech, and write the words of each utterance.")
final class DecodeCommand extends SpeechCommand {
    @Option(names = "--model", paramLabel = "MODEL", required = true, description = "A model from 'syrinx train'.")
    private Path modelFile;

    @Option(
            names = "--lm",
            paramLabel = "LM.arpa",
            description = "An n-gram. Default: a loop of equally likely words; one word for a model of whole words.")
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

    @Option(names = "--lexicon", paramLabel = "FILE", description = "Use these words instead of the model's own.")
    private @Nullable Path lexicon;

    @Option(names = "--phones", description = "Recognise the model's phones instead of words.")
    private boolean phones;

    @Option(
            names = "--decoder",
            paramLabel = "SPEC",
            description = "The search and its beams. Default: ${DEFAULT-VALUE}.")
    private String decoder = Defaults.DECODER;

    @Option(names = "--scorer", paramLabel = "SPEC", description = "What scores the states. Default: ${DEFAULT-VALUE}.")
    private String scorer = DecodingPlan.GMM.toString();

    @Option(
            names = "--lm-scale",
            paramLabel = "S",
            description = "Multiplies the LM's log probabilities. Default: 13; 8 for phones.")
    private @Nullable Double lmScale;

    @Option(
            names = "--word-penalty",
            paramLabel = "P",
            description = "Added for each word; lower gives fewer. Default: -10; 0 for phones.")
    private @Nullable Double wordPenalty;

    @Option(
            names = "--beam-scale",
            paramLabel = "X",
            description = "Multiplies all of the decoder's beams. Default: 1.")
    private double beamScale = 1;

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

    @Option(names = "--mbr", description = Transcripts.MBR_HELP)
    private boolean minimumRisk;

    @Option(
            names = "--lattices",
            paramLabel = "DIR",
            description = "Also write each utterance's lattice, as DIR/ID.slf.")
    private @Nullable Path lattices;

    @Option(
            names = "--out",
            paramLabel = "HYP",
            required = true,
            description = Transcripts.HYP_HELP + " CTM and JSON hold confidences.")
    private Path output;

    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "Corpora, or files of audio or features.")
    private List<Path> inputs;

    @Mixin
    private Condition condition;

    @Mixin
    private Overwrite overwrite;

    @Override
    void run(Engine engine, PrintWriter out) {
        Stopwatch stopwatch = new Stopwatch();
        Optional<Spec> given = languageModel(engine);
        Model model = model(engine);
        DecodingPlan plan = new DecodingPlan(
                Spec.parse(decoder),
                given.orElseGet(() -> Defaults.languageModel(model)),
                Spec.parse(scorer),
                weights(),
                beamScale,
                Transcripts.decision(minimumRisk, output),
                condition.stages(),
                adaptation());
        Transcripts.claim(engine, overwrite, output, lexicon, grammar);
        Optional<LatticeFolder> kept = Optional.ofNullable(lattices)
                .map(path -> new LatticeOutput(engine, overwrite, Spec.named("slf"), List.of()).folder(path, false));
        Recognition recognition = engine.decode(
                plan, model, readInputs(engine, inputs), lattice -> kept.ifPresent(to -> to.accept(lattice)));
        kept.ifPresent(LatticeFolder::warnOfEarlierFiles);
        engine.writeTranscripts(recognition.transcripts(), output);
        engine.services()
                .reporter()
                .info(String.format(
                        Locale.ROOT,
                        "Wrote %s after %s: %s, %,.0f s of audio; kernel: %s",
                        output,
                        stopwatch,
                        Listing.count(recognition.transcripts().size(), "utterance"),
                        recognition.audioSeconds(),
                        engine.services().kernels().description()));
    }

    private Optional<Spec> languageModel(Engine engine) {
        if (Stream.of(lm, grammar, languageModel).filter(Objects::nonNull).count() > 1) {
            throw new UsageException("Give only one of --lm, --grammar and --language-model.");
        }
        if (grammar != null) {
            return Optional.of(Grammars.specOf(grammar, engine.services()));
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
        return Files.isRegularFile(file)
                && !Overwrite.isArpa(file)
                && services.extensions(GrammarFormat.class).stream()
                        .anyMatch(format ->
                                format.name().equals("jsgf") && format.recognises(TextReader.firstLines(file)));
    }

    private AdaptationPlan adaptation() {
        AdaptationPlan written = AdaptationPlan.of(Chain.parse(adapters));
        return rounds == null || written.rounds() == 0 ? written : new AdaptationPlan(written.adapters(), rounds);
    }

    private Weights weights() {
        Weights usual = phones ? Weights.DEFAULT_FOR_PHONES : Weights.DEFAULT;
        return new Weights(
                Objects.requireNonNullElse(lmScale, usual.lmScale()),
                Objects.requireNonNullElse(wordPenalty, usual.wordPenalty()));
    }

    private Model model(Engine engine) {
        if (phones && lexicon != null) {
            throw new UsageException("Phones need no lexicon. Give --phones or --lexicon, not both.");
        }
        Model model = engine.readModel(modelFile);
        if (phones) {
            return model.withLexicon(Lexicon.ofPhones(model.lexicon().phones()));
        }
        return lexicon == null ? model : model.withLexicon(engine.readLexicon(lexicon));
    }
}
