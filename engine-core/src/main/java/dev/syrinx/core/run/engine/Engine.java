package dev.syrinx.core.run.engine;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.Recognition;
import dev.syrinx.api.Rescored;
import dev.syrinx.api.RescoringPlan;
import dev.syrinx.api.Settings;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.TrainedModel;
import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.Transcriber;
import dev.syrinx.api.alignment.AlignedSpeech;
import dev.syrinx.api.alignment.Trust;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.CorpusReader;
import dev.syrinx.api.format.CorpusSource;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.acoustic.training.Iteration;
import dev.syrinx.core.acoustic.training.SupervisedAdaptation;
import dev.syrinx.core.base.cache.Cache;
import dev.syrinx.core.base.cache.Key;
import dev.syrinx.core.base.files.OutputFile;
import dev.syrinx.core.base.files.TextFormats;
import dev.syrinx.core.base.model.ForeignModels;
import dev.syrinx.core.base.model.ModelReader;
import dev.syrinx.core.base.model.ModelWriter;
import dev.syrinx.core.base.plugin.Registry;
import dev.syrinx.core.features.audio.AudioLoader;
import dev.syrinx.core.features.frontend.AnalysisMemo;
import dev.syrinx.core.features.frontend.FrontEndRunner;
import dev.syrinx.core.measure.rescoring.Hearing;
import dev.syrinx.core.run.cluster.Premises;
import dev.syrinx.core.run.corpus.CorpusCheck;
import dev.syrinx.core.run.corpus.CorpusLayouts;
import dev.syrinx.core.run.corpus.CorpusStore;
import dev.syrinx.core.run.keys.FeatureCache;
import dev.syrinx.core.run.keys.Fingerprints;
import dev.syrinx.core.run.output.JointTiers;
import dev.syrinx.core.run.output.TierFiles;
import dev.syrinx.core.search.decoding.DecodingRun;
import dev.syrinx.core.search.latticefiles.LatticeFolder;
import dev.syrinx.core.search.latticefiles.LatticeInput;
import dev.syrinx.core.search.transcription.Transcription;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The engine. Each method hands its work to the part of the core, or the plugin, whose job it is. */
public final class Engine implements Syrinx {
    private final Settings settings;
    private final EngineServices services;
    private final AudioLoader audio;
    private final Fingerprints fingerprints;
    private final FeatureCache features;
    private final FrontEndRunner frontEnds;
    private final Venue venue;

    public Engine(Settings settings) {
        this(settings, Optional.empty());
    }

    /** Keeps first features in the given cache, which on a cluster's worker is not its own. */
    Engine(Settings settings, Optional<Path> featureCache) {
        this.settings = settings;
        services = new EngineServices(settings);
        audio = new AudioLoader(settings, services);
        fingerprints = new Fingerprints(services.registry(), settings, services, audio, this::digestsOnCluster);
        features = new FeatureCache(new Cache(featureCache.orElse(settings.cache())), fingerprints);
        frontEnds =
                new FrontEndRunner(settings, services, audio, featureCache.isPresent() ? features : AnalysisMemo.NONE);
        venue = new Venue(frontEnds, services);
    }

    /** An engine for one experiment, which keeps features in the cache. Files must not change while it is open. */
    public static Engine keepingFeatures(Settings settings) {
        return new Engine(settings, Optional.of(settings.cache()));
    }

    Premises premises() {
        return new Premises(this, frontEnds, fingerprints, services::kernels, features::savedSeconds);
    }

    public Fingerprints fingerprints() {
        return fingerprints;
    }

    private Map<String, Key> digestsOnCluster(Corpus corpus) {
        return venue.cluster().map(cluster -> cluster.digests(corpus)).orElse(Map.of());
    }

    /** The CPU time that cached features have saved so far, and that a cluster has spent. */
    public double cpuSecondsElsewhere() {
        return features.savedSeconds() + venue.cpuSecondsElsewhere();
    }

    public Settings settings() {
        return settings;
    }

    public Registry registry() {
        return services.registry();
    }

    @Override
    public Services services() {
        return services;
    }

    @Override
    public Corpus readCorpus(Path path) {
        return layoutOf(path).read(path, services);
    }

    /** The format that reads a corpus folder or list. */
    public CorpusReader layoutOf(Path path) {
        return new CorpusLayouts(services).of(path);
    }

    @Override
    public boolean isCorpus(Path path) {
        return Files.isDirectory(path)
                || new CorpusLayouts(services).ofList(path).isPresent();
    }

    /**
     * A folder with {@code lexicon.txt}, {@code train}, {@code test} and perhaps {@code dev}: {@code to}, which must be
     * new or empty; or else the copy under {@code $SYRINX_DATA/corpora}; or else one in the cache, made once.
     */
    public Path obtain(Configured<CorpusSource> source, Optional<Path> to) {
        return new CorpusStore(CorpusStore.localData(), registry(), services).obtain(source, to);
    }

    public CorpusCheck check(Corpus corpus, Optional<Lexicon> lexicon) {
        return CorpusCheck.of(corpus, lexicon, settings, services);
    }

    public List<Transcript> phonesOf(Corpus corpus, Model model) {
        return venue.phonesOf(corpus, model);
    }

    @Override
    public Lexicon readLexicon(Path file) {
        return new TextFormats(services).readLexicon(file);
    }

    @Override
    public List<Transcript> readTranscripts(Path file) {
        return Files.isDirectory(file)
                ? readCorpus(file).transcripts()
                : new TextFormats(services).readTranscripts(file);
    }

    @Override
    public void writeTranscripts(List<Transcript> transcripts, Path file) {
        new TextFormats(services).writeTranscripts(transcripts, file);
    }

    @Override
    public Audio readAudio(Utterance utterance) {
        return audio.load(utterance, settings.sampleRate()).audio();
    }

    @Override
    public Model readModel(Path file) {
        return ModelReader.read(
                trainedModelNamedBy(file).map(TrainedModel::model).orElse(file), services);
    }

    @Override
    public TrainedModel trainedModel(String name) {
        return new ModelStore(registry(), services).obtain(name);
    }

    /** The recogniser that a plugin supplies under this name, unless a file has the name. */
    public Optional<TrainedModel> trainedModelNamedBy(Path path) {
        return new ModelStore(registry(), services).namedBy(path);
    }

    @Override
    public void writeModel(Model model, Path file) {
        ModelWriter.write(model, registry(), OutputFile.at(file));
    }

    @Override
    public Model importModel(Optional<Spec> format, List<Path> paths, Optional<Path> lexicon) {
        return new ForeignModels(services).read(format, paths, lexicon);
    }

    @Override
    public void exportModel(Model model, Spec format, Path folder) {
        new ForeignModels(services).write(model, format, folder);
    }

    @Override
    public List<Skipped> computeFeatures(Chain frontEnd, Corpus corpus, BiConsumer<Utterance, Features> sink) {
        return featureRuns().compute(frontEnd, corpus, sink);
    }

    public FeatureRuns featureRuns() {
        return new FeatureRuns(frontEnds, services, venue);
    }

    public FrontEndRunner frontEnds() {
        return frontEnds;
    }

    @Override
    public List<Skipped> computeFeatures(FrontEnd frontEnd, Corpus corpus, BiConsumer<Utterance, Features> sink) {
        return featureRuns().compute(frontEnd, corpus, sink);
    }

    @Override
    public Model train(TrainingPlan plan, Corpus corpus) {
        return train(plan, corpus, iteration -> {});
    }

    public Model train(TrainingPlan plan, Corpus corpus, Consumer<Iteration> curve) {
        return venue.train(plan, corpus, curve);
    }

    @Override
    public Recognition decode(DecodingPlan plan, Model model, Corpus corpus) {
        return decode(plan, model, corpus, LatticeFolder.NOWHERE);
    }

    @Override
    public Recognition decode(DecodingPlan plan, Model model, Corpus corpus, Consumer<Lattice> sink) {
        return venue.decode(plan, model, corpus, sink);
    }

    @Override
    public Transcriber transcriber(DecodingPlan plan, Model model) {
        return new Transcription(new DecodingRun(plan, model, frontEnds, services::kernels), frontEnds);
    }

    @Override
    public List<Skipped> align(Model model, Corpus corpus, Trust trust, Consumer<AlignedSpeech> sink) {
        return venue.align(model, corpus, trust, Optional.empty(), sink);
    }

    public List<Skipped> align(Model model, Corpus corpus, Trust trust, TierFiles files) {
        return venue.align(model, corpus, trust, Optional.of(files), speech -> {});
    }

    public List<Skipped> align(Model model, Corpus corpus, Trust trust, JointTiers files) {
        return venue.align(model, corpus, trust, files);
    }

    @Override
    public Model adapt(Model model, List<Spec> adapters, Corpus corpus) {
        return frontEnds.remembering(
                runner -> SupervisedAdaptation.of(model, adapters, corpus, runner, services::kernels));
    }

    /** Finds files of lattices, for one pass over them. */
    public LatticeInput latticeInput(LatticeFiles files) {
        return new LatticeInput(files, settings.threads(), services);
    }

    @Override
    public List<Skipped> readLattices(LatticeFiles files, Consumer<Lattice> sink) {
        LatticeInput input = latticeInput(files);
        input.forEach("Reading", lattice -> lattice, sink);
        return input.skipped();
    }

    @Override
    public Consumer<Lattice> latticeWriter(Spec format, Path folder) {
        return new LatticeFolder(folder, format, false, services);
    }

    @Override
    public Rescored rescore(RescoringPlan plan, LatticeFiles files) {
        return rescore(plan, files, LatticeFolder.NOWHERE);
    }

    @Override
    public Rescored rescore(RescoringPlan plan, LatticeFiles files, Consumer<Lattice> sink) {
        return rescore(plan, Optional.empty(), latticeInput(files), sink);
    }

    /** Any {@code finalWeights} replace a lattice's own after the rescorers. */
    public Rescored rescore(
            RescoringPlan plan, Optional<Weights> finalWeights, LatticeInput input, Consumer<Lattice> sink) {
        Hearing hearing = new Hearing(this, frontEnds.under(plan.condition()), input.likelyIds());
        return venue.rescore(plan, finalWeights, input, hearing, sink);
    }

    /** Combines systems that count alike, each a folder that a {@link #latticeWriter} of the same format has filled. */
    public List<Transcript> combine(List<Path> systems) {
        return venue.combine(systems.stream()
                .map(folder -> latticeInput(LatticeFiles.of(folder)))
                .toList());
    }

    /** Copies files of lattices into a folder that is being made. */
    public void copyLattices(List<Path> files, Path folder) {
        venue.copy(files, folder);
    }

    @Override
    public void close() {
        try (services) {
            venue.close();
        }
    }
}
