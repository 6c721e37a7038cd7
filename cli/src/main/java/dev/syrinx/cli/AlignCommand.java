package dev.syrinx.cli;

import dev.syrinx.api.alignment.Trust;
import dev.syrinx.api.corpus.AudioSource;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Turn;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.corpus.Corpora;
import dev.syrinx.api.tool.transcription.AlignmentFiles;
import dev.syrinx.api.tool.transcription.Transcription;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "align", description = "Find when each word and phone of a transcript is said.")
final class AlignCommand extends SpeechCommand {
    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "A model file. Default: ${DEFAULT-VALUE}, which is US English.")
    private Path modelFile = Path.of(Defaults.TRAINED_MODEL);

    @Option(
            names = "--lexicon",
            paramLabel = "FILE",
            description = "Pronunciations to add to the model's own, or to replace them word by word.")
    private @Nullable Path lexicon;

    @Option(
            names = "--text",
            paramLabel = "FILE",
            description =
                    "The transcript of one audio file, as plain text or a TextGrid; or one --text for each channel."
                            + " Default: the .txt or .TextGrid file beside it.")
    private List<Path> texts = new ArrayList<>();

    @Option(names = "--by-recording", description = "Join the segments of each recording, with tiers for each speaker.")
    private boolean byRecording;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "textgrid (the default), lab, srt or vtt for a file per utterance;"
                    + " ctm, json or mlf for words.EXT and phones.EXT.")
    private String format = "textgrid";

    @Option(names = "--states", description = "Also give the states of each phone.")
    private boolean states;

    @Option(names = "--trust", description = "Place every word, however badly it fits, or else none.")
    private boolean trusted;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder to write to.")
    private Path output;

    @Mixin
    private SpeechInputs inputs;

    @Mixin
    private Overwrite overwrite;

    @Mixin
    LanguageFlag language;

    @Mixin
    ExecutorFlag executor;

    @Mixin
    private ShardFlag sharding;

    @Override
    void run(Engine engine, PrintWriter out) {
        Stopwatch stopwatch = new Stopwatch();
        TimedFormat chosen = TimedFormat.named(format, engine.services());
        Corpus corpus = sharding.shard().of(Turn.withRecordingsAsSpeakers(corpus(engine)));
        if (sharding.isIdle(corpus.utterances(), "speakers", engine)) {
            return;
        }
        int aligned = sharding.attempt(
                        engine,
                        () -> chosen instanceof TimedFormat.Separate separate
                                ? writeEach(engine, corpus, separate)
                                : writeJoint(engine, corpus, (TimedFormat.Joint) chosen))
                .map(skipped ->
                        corpus.utterances().size() + corpus.withoutAudio().size() - skipped.size())
                .orElse(0);
        engine.services()
                .reporter()
                .info("Wrote " + Listing.count(aligned, "alignment") + " to " + output + " after " + stopwatch);
    }

    private List<Skipped> writeEach(Engine engine, Corpus corpus, TimedFormat.Separate separate) {
        separate.claimEach(
                overwrite,
                output,
                corpus.utterances().stream()
                        .map(u -> Turn.of(u).map(Turn::recording).orElse(u.id())));
        Optional<Path> grid = texts.stream().filter(Corpora::isTextGrid).findFirst();
        return align(
                engine,
                corpus,
                new AlignmentFiles.ByUtterance(
                        output, Spec.named(separate.format().name()), states, grid));
    }

    private List<Skipped> writeJoint(Engine engine, Corpus corpus, TimedFormat.Joint joint) {
        List<Path> files = Stream.of("words", "phones", "states")
                .limit(states ? 3 : 2)
                .map(tier -> output.resolve(tier + sharding.shard().suffix() + "." + joint.fileExtension()))
                .toList();
        files.forEach(
                file -> Transcripts.claim(engine, overwrite, file, lexicon, texts.isEmpty() ? null : texts.get(0)));
        List<Skipped> skipped = align(engine, corpus, new AlignmentFiles.ByTier(files));
        Places.of(engine, inputs.paths, corpus, joint.format()).rewrite(files, engine);
        return skipped;
    }

    private List<Skipped> align(Engine engine, Corpus corpus, AlignmentFiles files) {
        return engine.tool(Transcription.class)
                .align(
                        engine.readModel(modelFile),
                        Optional.ofNullable(lexicon).map(engine::readLexicon),
                        corpus,
                        trusted ? Trust.BLIND : Trust.CHECKED,
                        files);
    }

    private Corpus corpus(Engine engine) {
        if (!texts.isEmpty() && (inputs.paths.size() > 1 || engine.isCorpus(inputs.paths.get(0)))) {
            throw new UsageException("--text goes with one audio file. A corpus has its own transcripts.");
        }
        Corpus read = inputs.read(engine);
        List<Utterance> utterances = read.utterances().stream()
                .flatMap(u -> u.source() instanceof AudioSource.File audio && inputs.paths.contains(audio.path())
                        ? engine.tool(Corpora.class).transcribed(audio.path(), texts).stream()
                        : Stream.of(u))
                .toList();
        Corpus corpus = new Corpus(utterances, read.withoutAudio());
        return byRecording ? Turn.allOf(corpus) : corpus;
    }
}
