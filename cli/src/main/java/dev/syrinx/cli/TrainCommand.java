package dev.syrinx.cli;

import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.lexicon.Letters;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.text.Normalisation;
import dev.syrinx.api.training.SpokenWords;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "train", description = "Train an acoustic model from audio and transcripts.")
final class TrainCommand extends SpeechCommand {
    @Option(
            names = "--corpus",
            paramLabel = "CORPUS",
            required = true,
            description = "A folder with wav.scp, text and perhaps utt2spk.")
    private Path corpus;

    @Option(
            names = "--lexicon",
            paramLabel = "FILE",
            description = "Pronunciations: a word and its phones on each line. Or letters, to take letters for phones.")
    private @Nullable Path lexicon;

    @Option(
            names = "--frontend",
            paramLabel = "CHAIN",
            description = "The front end. Default: mfcc; stored for ready-made features.")
    private @Nullable String frontEnd;

    @Option(
            names = "--units",
            paramLabel = "CHAIN",
            description = "The unit model, or a chain of training stages. Default: triphone-tree.")
    private String units = Defaults.UNITS;

    @Option(
            names = "--from",
            paramLabel = "MODEL",
            description = "Go on from this model, with its front end and lexicon.")
    private @Nullable Path from;

    @Mixin
    private SampleRateFlag sampleRate;

    @Mixin
    private ModelOutput output;

    @Mixin
    private ConditionFlag condition;

    @Mixin
    LanguageFlag language;

    @Mixin
    ExecutorFlag executor;

    @Override
    void run(Engine engine, PrintWriter out) {
        if (from != null && (frontEnd != null || sampleRate.isGiven())) {
            throw new UsageException("A model has its own front end and sample rate. Give --from or those, not both.");
        }
        Corpus written = engine.readCorpus(corpus);
        boolean letters = lexicon != null && Letters.isNamedBy(lexicon);
        Corpus speech =
                letters ? engine.tool(Normalisation.class).forText(written).likeliest(written) : written;
        TrainingPlan.Start start = from == null
                ? new TrainingPlan.FromNothing(
                        Chain.parse(Objects.requireNonNullElseGet(frontEnd, () -> usualFrontEnd(engine, speech))))
                : new TrainingPlan.FromModel(engine.readModel(from));
        TrainingPlan plan = new TrainingPlan(
                start,
                Optional.ofNullable(lexicon)
                        .map(name ->
                                letters ? SpokenWords.of(speech.utterances()).spelled() : engine.readLexicon(name)),
                Chain.parse(units),
                condition.stages());

        Path file = output.claim(engine);
        Stopwatch stopwatch = new Stopwatch();
        engine.writeModel(engine.train(plan, speech), file);
        engine.services().reporter().info("Wrote " + file + " after " + stopwatch);
    }
}
