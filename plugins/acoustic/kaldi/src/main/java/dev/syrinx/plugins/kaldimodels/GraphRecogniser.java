package dev.syrinx.plugins.kaldimodels;

import dev.syrinx.api.Dictation;
import dev.syrinx.api.Recognition;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.AudioInput;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.PhraseRecogniser;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.job.Dataset;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.output.LatticeFolder;
import dev.syrinx.api.output.LatticeSink;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.tool.graph.GraphModels;
import dev.syrinx.api.tool.graph.GraphPlan;
import dev.syrinx.api.tool.quality.Quality;
import dev.syrinx.api.tool.transcription.Transcription;
import dev.syrinx.plugins.kaldi.hmm.TransitionModel;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import dev.syrinx.plugins.kaldimodels.features.FeatureExtractor;
import dev.syrinx.plugins.kaldimodels.gmm.MixtureModel;
import dev.syrinx.plugins.kaldimodels.nnet3.Nnet3;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A model of Kaldi's or Vosk's that is ready, from audio to transcripts. */
final class GraphRecogniser implements GraphModels.Search, PhraseRecogniser {
    private final Engine engine;
    private final GraphPlan plan;
    private final UnaryOperator<Audio> condition;
    private final Searches searches;
    private final AcousticModel acoustics;
    private final AtomicBoolean warned = new AtomicBoolean();

    /**
     * The result for some utterances.
     *
     * @param incomplete those in which no path reached the end of a sentence
     */
    record Part(
            List<Transcript> transcripts,
            Map<String, Double> seconds,
            List<String> incomplete,
            List<Skipped> skipped) {}

    private record Parts(Searches searches, AcousticModel acoustics) {}

    GraphRecogniser(Engine engine, GraphPlan plan) {
        this.engine = engine;
        this.plan = plan;
        condition = plan.condition().isEmpty()
                ? UnaryOperator.identity()
                : engine.tool(Quality.class).condition(plan.condition());
        ModelLayout layout = new ModelLayout(
                plan.parts(),
                new ModelFolders(engine.services()).modelFile(plan.parts().model()));
        Parts parts = KaldiInput.read(layout.modelFile(), "the model", in -> read(in, layout, plan, engine.services()));
        searches = parts.searches;
        acoustics = parts.acoustics;
    }

    private static Parts read(KaldiInput in, ModelLayout layout, GraphPlan plan, Services services) {
        TransitionModel transitions = TransitionModel.read(in);
        boolean network = !MixtureModel.follows(in);
        ModelSettings settings = ModelSettings.of(layout, network, services.reporter());
        if (!network) {
            FeatureExtractor features = layout.features(services.reporter());
            MixtureModel model = MixtureModel.read(layout.root(), layout.modelFile(), features.dimension(), services);
            Searches searches = new Searches(layout, transitions, settings, plan, services);
            return new Parts(searches, new MixtureDecoding(features, model, searches));
        }
        Nnet3 nnet = Nnet3.read(in, settings.subsampling(), services.kernels());
        if (nnet.outputDimension() < transitions.pdfs()) {
            throw new SyrinxException(layout.modelFile() + " has a network of " + nnet.outputDimension()
                    + " outputs for " + transitions.pdfs() + " pdfs. Copy the file again.");
        }
        Searches searches = new Searches(layout, transitions, settings, plan, services);
        return new Parts(searches, new NetworkModel(layout, nnet, settings.subsampling(), searches, services));
    }

    GraphPlan plan() {
        return plan;
    }

    @Override
    public List<String> warnings() {
        return searches.warnings();
    }

    @Override
    public Recognition transcribe(Corpus corpus) {
        check(corpus);
        return engine.tool(Transcription.class).transcriber(this).transcribe(corpus);
    }

    @Override
    public Dictation listen(int sampleRate) {
        check(Corpus.of(List.of()));
        return engine.tool(Transcription.class).transcriber(this).listen(sampleRate);
    }

    @Override
    public Recognition decode(Corpus corpus, Consumer<Lattice> lattices) {
        check(corpus);
        Skips skips = new Skips(engine.services().reporter());
        LatticeSink sink = new LatticeSink(lattices);
        List<Part> parts;
        if (sink.canBeSent()) {
            try (Dataset dataset = engine.scheduler().distribute(corpus)) {
                parts = dataset.run(
                        new GraphDecodeJob(this, sink), engine.services().reporter());
            }
        } else {
            parts = List.of(decodePart(corpus, lattices));
        }
        Recognition recognition = join(corpus, parts, skips);
        skips.report(corpus.utterances().size());
        sink.noteWritten(recognition.transcripts(), recognition.skipped());
        return recognition;
    }

    private void check(Corpus corpus) {
        if (!corpus.utterances().isEmpty() && engine.frontEnds().hasStoredFeatures(corpus)) {
            throw new UsageException(plan.parts().model() + " makes its own features, so it needs audio. Give that.");
        }
        if (!warned.getAndSet(true)) {
            warnings().forEach(engine.services().reporter()::warn);
        }
    }

    @Override
    public Recognition decodePieces(Function<AudioInput, Corpus> cutter, Skips skips) {
        return engine.audio().withRandomAccess(audio -> {
            Corpus pieces = cutter.apply(audio);
            return pieces.utterances().isEmpty()
                    ? new Recognition(List.of(), List.of(), Map.of())
                    : join(pieces, List.of(decodeAll(pieces, audio, LatticeFolder.DISCARD)), skips);
        });
    }

    @Override
    public int sampleRate() {
        return acoustics.sampleRate();
    }

    @Override
    public Listener listen() {
        return acoustics.listen();
    }

    /** Decodes in this process. Failures are returned, not reported. */
    Part decodePart(Corpus corpus, Consumer<Lattice> lattices) {
        return engine.audio().withRandomAccess(audio -> decodeAll(corpus, audio, lattices));
    }

    private Part decodeAll(Corpus corpus, AudioInput input, Consumer<Lattice> lattices) {
        Skips skips = new Skips(engine.services().reporter());
        Queue<Transcript> transcripts = new ConcurrentLinkedQueue<>();
        Map<String, Double> seconds = new ConcurrentHashMap<>();
        Set<String> incomplete = new ConcurrentSkipListSet<>();
        Queue<AcousticModel.GroupDecoder> idle = new ConcurrentLinkedQueue<>();
        List<List<Utterance>> groups = acoustics.groups(corpus);
        Function<Utterance, Audio> read = utterance -> {
            Audio audio = input.read(utterance, OptionalInt.of(sampleRate()));
            seconds.put(utterance.id(), audio.endSeconds());
            return condition.apply(audio);
        };
        try (Progress progress = engine.services()
                .reporter()
                .start("Decoding", corpus.utterances().size())) {
            new WorkerThreads(engine.settings().threads()).forEach(groups.size(), index -> {
                AcousticModel.GroupDecoder decoder = Objects.requireNonNullElseGet(
                        idle.poll(), () -> acoustics.newDecoder(!lattices.equals(LatticeFolder.DISCARD)));
                decoder.decode(groups.get(index), read, skips, result -> {
                    lattices.accept(result.lattice());
                    transcripts.add(new Transcript(result.lattice().id(), searches.words(result.lattice())));
                    if (!result.complete()) {
                        incomplete.add(result.lattice().id());
                    }
                });
                idle.add(decoder);
                progress.advance(groups.get(index).size());
            });
        }
        return new Part(List.copyOf(transcripts), seconds, List.copyOf(incomplete), skips.toList());
    }

    private Recognition join(Corpus corpus, List<Part> parts, Skips skips) {
        Map<String, Transcript> decoded = new HashMap<>();
        Map<String, Double> seconds = new HashMap<>();
        for (Part part : parts) {
            part.transcripts.forEach(transcript -> decoded.put(transcript.id(), transcript));
            seconds.putAll(part.seconds);
            part.skipped.forEach(skips::add);
        }
        if (decoded.isEmpty()) {
            throw skips.failure("No utterance can be decoded");
        }
        List<String> incomplete =
                parts.stream().flatMap(part -> part.incomplete.stream()).toList();
        if (!incomplete.isEmpty()) {
            engine.services()
                    .reporter()
                    .warn("In " + Listing.count(incomplete.size(), "utterance")
                            + " no path reached the end of a sentence, so the best partial one is given: "
                            + Listing.of(incomplete) + ".");
        }
        return new Recognition(
                corpus.utterances().stream()
                        .map(utterance ->
                                decoded.getOrDefault(utterance.id(), new Transcript(utterance.id(), List.of())))
                        .toList(),
                skips.toList(),
                seconds);
    }
}
