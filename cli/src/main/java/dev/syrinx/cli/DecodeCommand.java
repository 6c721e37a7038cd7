package dev.syrinx.cli;

import dev.syrinx.api.Recognition;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.format.TranscriptFormat;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.job.Shard;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.output.LatticeFolder;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.tool.graph.GraphModels;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "decode", description = "Recognise speech, and write the words of each utterance.")
final class DecodeCommand extends SpeechCommand {
    @Option(
            names = "--model",
            paramLabel = "MODEL",
            required = true,
            description = "A model file, a name such as en-us-tdnn, or Kaldi's or Vosk's folder or zip.")
    private Path modelFile;

    @Mixin
    private SearchFlags flags;

    @Mixin
    private LatticesFlag lattices;

    @Mixin
    private HypothesisOutput output;

    @Mixin
    private SpeechInputs inputs;

    @Mixin
    private ConditionFlag condition;

    @Mixin
    ExecutorFlag executor;

    @Mixin
    private ShardFlag sharding;

    @Override
    void run(Engine engine, PrintWriter out) {
        Stopwatch stopwatch = new Stopwatch();
        Shard shard = sharding.shard();
        BiFunction<Corpus, Consumer<Lattice>, Recognition> decoder = decoder(engine);
        flags.claim(engine, output.overwrite, output.file);
        Optional<LatticeFolder> kept = lattices.claim(engine, output.overwrite, List.of());
        Corpus corpus = shard.of(inputs.read(engine));
        Consumer<Lattice> sink = kept.isPresent() ? kept.get() : LatticeFolder.DISCARD;
        Recognition recognition = Optional.of(corpus)
                .filter(own -> !sharding.isIdle(own.utterances(), "speakers", engine))
                .flatMap(own -> sharding.attempt(engine, () -> decoder.apply(own, sink)))
                .orElseGet(() -> new Recognition(
                        Transcripts.empty(corpus.utterances().stream().map(Utterance::id)), List.of(), Map.of()));
        kept.ifPresent(sharding::warnOfEarlierFiles);
        TranscriptFormat format = engine.transcriptFormat(output.file);
        Places places = Places.of(engine, inputs.paths, corpus, format);
        OutputFile.at(output.file).writeText(text -> places.write(format, recognition.transcripts(), text));
        engine.services()
                .reporter()
                .info(String.format(
                        Locale.ROOT,
                        "Wrote %s after %s: %s, %,.0f s of audio; kernel: %s",
                        output.file,
                        stopwatch,
                        Listing.count(recognition.transcripts().size(), "utterance"),
                        recognition.audioSeconds(),
                        engine.services().kernels().description()));
    }

    @Override
    boolean scoresMixtures() {
        return Defaults.suggestsMixtures(modelFile);
    }

    private BiFunction<Corpus, Consumer<Lattice>, Recognition> decoder(Engine engine) {
        boolean confidences = Transcripts.holdsConfidences(output.file);
        Optional<GraphModels.Search> graph = flags.openGraph(engine, modelFile, confidences, false, condition.stages());
        if (graph.isPresent()) {
            return graph.get()::decode;
        }
        SearchFlags.Search search = flags.read(engine, modelFile, confidences, false, condition.stages());
        return (corpus, sink) -> engine.decode(search.plan(), search.model(), corpus, sink);
    }
}
