package dev.syrinx.plugins.transcription.align;

import dev.syrinx.api.alignment.AlignedRecording;
import dev.syrinx.api.alignment.Trust;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Turn;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.CorpusFeatures;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.Codec;
import dev.syrinx.api.job.AllSkippedException;
import dev.syrinx.api.job.Codecs;
import dev.syrinx.api.job.Job;
import dev.syrinx.api.job.Partition;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.tool.text.Normalisation;
import dev.syrinx.api.tool.text.Normaliser;
import dev.syrinx.api.tool.text.Readings;
import dev.syrinx.api.tool.text.Token;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Aligns the utterances of a partition with their transcripts.
 *
 * @param guessed pronunciations of words that the model lacks
 * @param joinsTurns whether the {@link Turn}s of a recording give one alignment. They must then be in one partition.
 */
record AlignJob(
        Engine engine,
        Model model,
        List<Lexicon.Entry> guessed,
        Trust trust,
        boolean joinsTurns,
        Destination destination)
        implements Job<AlignJob.Aligned> {
    private static final Codec<Lexicon.Entry> ENTRY = Codec.of(
            (entry, out) -> out.writeString(entry.word())
                    .write(Codec.STRING.list(), entry.phones())
                    .writeDouble(entry.probability()),
            in -> Lexicon.Entry.of(in.readString(), in.read(Codec.STRING.list()))
                    .withProbability(in.readDouble()));

    /**
     * The result for one partition.
     *
     * @param mismatches for each utterance that was aligned, a sentence for each place where it differs from its
     *     transcript
     * @param poorFits likewise, for the places where its words fit poorly
     */
    record Aligned(
            Map<String, List<String>> mismatches,
            Map<String, List<String>> poorFits,
            List<Skipped> skipped,
            Destination.Delivered delivered) {}

    static AlignJob read(BinaryReader in, Engine engine) {
        return new AlignJob(
                engine,
                in.read(engine.modelCodec()),
                in.read(ENTRY.list()),
                in.read(Codec.ofEnum(Trust.class)),
                in.read(Codec.BOOLEAN),
                Destination.read(in));
    }

    @Override
    public Aligned run(Partition partition) {
        Skips skips = new Skips(engine.settings().reporter());
        Map<String, List<String>> mismatches = new ConcurrentHashMap<>();
        Map<String, List<String>> poorFits = new ConcurrentHashMap<>();
        Destination.Delivered delivered = destination.deliver(partition.shard(), engine.services(), sink -> {
            try {
                align(partition.corpus(), skips, sink, (id, doubts) -> {
                    mismatches.put(id, doubts.mismatches());
                    poorFits.put(id, trust == Trust.BLIND ? List.of() : doubts.poorFits());
                });
            } catch (AllSkippedException e) {
                e.skipped().forEach(skips::add);
            }
        });
        return new Aligned(mismatches, poorFits, skips.toList(), delivered);
    }

    private void align(Corpus corpus, Skips skips, Consumer<AlignedRecording> sink, BiConsumer<String, Doubts> doubts) {
        Normaliser normaliser =
                engine.tool(Normalisation.class).forVocabulary(model.lexicon().vocabulary());
        Map<String, List<Token>> tokens = corpus.utterances().stream()
                .collect(Collectors.toMap(
                        Utterance::id, u -> normaliser.tokens(u.words().orElseThrow())));
        Map<String, List<Readings>> parts = new HashMap<>();
        tokens.forEach((id, own) -> parts.put(id, Script.partsOf(own)));
        RecordingAligner aligner = new RecordingAligner(engine, model, parts.values(), guessed, trust);
        Corpus heard = withOwnVoices(corpus, new SpeakerChannels(engine, model, aligner, parts));
        try (CorpusFeatures set = engine.frontEnds().apply(model.frontEnd(), heard, skips);
                Progress progress = engine.settings()
                        .reporter()
                        .start(
                                title(),
                                set.utterances().stream().mapToLong(set::frames).sum())) {
            TurnJoiner joiner = new TurnJoiner(joinsTurns ? set.utterances() : List.of(), engine.audio(), sink);
            new WorkerThreads(engine.settings().threads())
                    .forEach(set.utterances().size(), index -> {
                        Utterance utterance = set.utterances().get(index);
                        List<Token> text = Objects.requireNonNull(tokens.get(utterance.id()));
                        Optional<AlignedPath> path = skips.attempt(utterance.id(), () -> {
                            AlignedPath found = aligner.align(utterance, Script.partsOf(text), set, progress);
                            found.checkFit();
                            return found;
                        });
                        double offset = joinsTurns && Turn.of(utterance).isPresent()
                                ? utterance.span().startSeconds()
                                : 0;
                        path.ifPresent(
                                found -> doubts.accept(utterance.id(), new Doubts(found, offset, aligner.scale())));
                        OptionalInt own = utterance.source().channel();
                        OptionalInt channel =
                                own.isPresent() ? own : engine.settings().channel();
                        joiner.add(
                                utterance,
                                path.map(found -> found.tiers(text, channel)),
                                path.map(found -> found.timeline().extent().endSeconds())
                                        .orElse(0.0));
                    });
        }
    }

    /** Gives each speaker of each recording statistics and a channel of their own. */
    private static Corpus withOwnVoices(Corpus corpus, SpeakerChannels channels) {
        List<Utterance> utterances = new ArrayList<>();
        Map<String, List<Utterance>> voices = new TreeMap<>();
        for (Utterance utterance : corpus.utterances()) {
            Optional<String> voice = Turn.of(utterance).map(turn -> turn.recording() + "@" + turn.speaker());
            (voice.isEmpty() ? utterances : voices.computeIfAbsent(voice.get(), first -> new ArrayList<>()))
                    .add(voice.map(utterance::withSpeaker).orElse(utterance));
        }
        voices.values().forEach(turns -> utterances.addAll(channels.assign(turns)));
        return Corpus.of(utterances);
    }

    @Override
    public Optional<Path> outputFolder() {
        return destination.folder();
    }

    @Override
    public String title() {
        return "Aligning";
    }

    @Override
    public String reader() {
        return AlignmentJobReader.NAME;
    }

    @Override
    public void write(BinaryWriter out) {
        destination.write(out.writeString(AlignmentJobReader.ALIGN)
                .write(engine.modelCodec(), model)
                .write(ENTRY.list(), guessed)
                .write(Codec.ofEnum(Trust.class), trust)
                .write(Codec.BOOLEAN, joinsTurns));
    }

    @Override
    public Codec<Aligned> resultCodec() {
        Codec<Map<String, List<String>>> sentences = Codec.STRING.list().byName();
        return Codec.of(
                (part, out) -> out.write(sentences, part.mismatches)
                        .write(sentences, part.poorFits)
                        .write(Codecs.SKIPPED.list(), part.skipped)
                        .write(Destination.Delivered.codec(), part.delivered),
                in -> new Aligned(
                        in.read(sentences),
                        in.read(sentences),
                        in.read(Codecs.SKIPPED.list()),
                        in.read(Destination.Delivered.codec())));
    }
}
