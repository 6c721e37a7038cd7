package dev.syrinx.cli;

import dev.syrinx.api.Recognition;
import dev.syrinx.api.Transcriber;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.graph.GraphModels;
import dev.syrinx.cli.live.LiveInput;
import dev.syrinx.cli.live.StandardInput;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "transcribe", description = "Print the words of recordings of any length, or of live audio.")
final class TranscribeCommand extends SpeechCommand {
    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "A model file, or Kaldi's or Vosk's folder or zip. Default: " + Defaults.GRAPH_MODEL
                    + ", which is US English; " + Defaults.TRAINED_MODEL + " where a flag needs mixtures.")
    private @Nullable Path modelFile;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "text, ctm, json, srt, vtt, textgrid, trn or mlf. Default: by --out's extension; else text.")
    private @Nullable String format;

    @Option(
            names = "--out",
            paramLabel = "PATH",
            description = "Write here, not to standard output. For subtitles or TextGrids of several files, a folder.")
    private @Nullable Path output;

    @Option(
            names = "--raw",
            paramLabel = "HZ",
            description = "Standard input has no header: it is 16-bit little-endian mono at this rate.")
    private @Nullable Integer rawRate;

    @Option(
            names = "--partial",
            description = "Show the words of standard input as they form, on standard error. A terminal always does.")
    private boolean partial;

    @Mixin
    private SearchFlags flags;

    @Parameters(
            paramLabel = "AUDIO",
            arity = "1..*",
            description = "Audio files or corpus folders; or - for standard input.")
    private List<Path> inputs;

    @Mixin
    private Overwrite overwrite;

    @Override
    void run(Engine engine, PrintWriter out) {
        boolean live = inputs.contains(LiveInput.NAME);
        if (live ? inputs.size() > 1 : rawRate != null || partial) {
            throw new UsageException(
                    live ? "Give either - or files, not both." : "--raw and --partial go with -, for standard input.");
        }
        Optional<Path> path = Optional.ofNullable(output);
        String name = Optional.ofNullable(format)
                .or(() -> path.flatMap(file -> TimedFormat.nameOf(file, engine.services())))
                .orElse(TranscriptOutput.TEXT);
        Corpus corpus = live ? Corpus.of(List.of(LiveInput.UTTERANCE)) : readInputs(engine, inputs);
        boolean lone = inputs.size() == 1 && (live || !engine.isCorpus(inputs.get(0)));
        TimedFormat chosen = TimedFormat.named(name, engine.services());
        Places places = chosen instanceof TimedFormat.Joint joint && !live
                ? Places.of(engine, inputs, corpus, joint.format())
                : new Places(engine.channels(corpus), Map.of());
        TranscriptOutput results = new TranscriptOutput(chosen, lone, places, path, out);
        Consumer<Recognition> writer = results.claim(engine, overwrite, corpus, flags);
        Supplier<Transcriber> transcriber = () -> transcriber(engine, corpus, results.holdsConfidences());
        if (!live) {
            writer.accept(transcriber.get().transcribe(corpus));
            return;
        }
        try (StandardInput in = new StandardInput()) {
            boolean terminal = ((Root) command.root().userObject()).terminal();
            LiveInput input = new LiveInput(
                    in.bytes(), transcriber.get(), command.commandLine().getErr(), partial, terminal);
            Optional<Consumer<List<Transcript.Word>>> phrases = results.byPhrase(LiveInput.UTTERANCE.id());
            Recognition heard = input.listen(engine, Optional.ofNullable(rawRate), phrases.orElse(words -> {}));
            if (phrases.isEmpty()) {
                writer.accept(heard);
            }
        } catch (IOException e) {
            throw SyrinxException.cannotRead(LiveInput.SHOWN, e);
        }
    }

    @Override
    boolean scoresMixtures() {
        return modelFile != null && Defaults.suggestsMixtures(modelFile);
    }

    private Transcriber transcriber(Engine engine, Corpus corpus, boolean confidences) {
        Optional<GraphModels.Search> graph = modelFile == null
                ? usualNetwork(engine, corpus, confidences)
                : flags.openGraph(engine, modelFile, confidences, true, List.of());
        if (graph.isPresent()) {
            return graph.get();
        }
        Path model = Objects.requireNonNullElse(modelFile, Path.of(Defaults.TRAINED_MODEL));
        SearchFlags.Search search = flags.read(engine, model, confidences, true, List.of());
        return engine.transcriber(search.plan(), search.model());
    }

    /** The bundled network, unless the command is one that only the bundled mixtures can carry out. */
    private Optional<GraphModels.Search> usualNetwork(Engine engine, Corpus corpus, boolean confidences) {
        if (flags.suitOnlyMixtures(engine) || engine.frontEnds().hasStoredFeatures(corpus)) {
            engine.services()
                    .reporter()
                    .info("Using " + Defaults.TRAINED_MODEL + ", since the command needs mixtures.");
            return Optional.empty();
        }
        String shortfall;
        try {
            Optional<GraphModels.Search> network =
                    flags.openGraph(engine, Path.of(Defaults.GRAPH_MODEL), confidences, true, List.of());
            List<String> warnings = network.map(GraphModels.Search::warnings).orElse(List.of());
            if (!flags.hasGrammar() || warnings.isEmpty()) {
                return network;
            }
            shortfall = warnings.get(0);
        } catch (SyrinxException e) {
            if (!flags.hasGrammar() || e instanceof UsageException) {
                throw e;
            }
            shortfall = String.valueOf(e.getMessage());
        }
        engine.services()
                .reporter()
                .info("Trying " + Defaults.TRAINED_MODEL + ", since the grammar does not suit " + Defaults.GRAPH_MODEL
                        + ": " + shortfall);
        return Optional.empty();
    }
}
