package dev.syrinx.core.engine;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.Recognition;
import dev.syrinx.api.Rescored;
import dev.syrinx.api.RescoringPlan;
import dev.syrinx.api.Settings;
import dev.syrinx.api.TrainedModel;
import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.Transcriber;
import dev.syrinx.api.alignment.AlignedSpeech;
import dev.syrinx.api.alignment.Trust;
import dev.syrinx.api.cluster.Executor;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.AudioInput;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.FeatureCache;
import dev.syrinx.api.engine.ForcedAligner;
import dev.syrinx.api.engine.LatticeInput;
import dev.syrinx.api.engine.Plugins;
import dev.syrinx.api.engine.Recogniser;
import dev.syrinx.api.engine.ToolExtension;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.CorpusReader;
import dev.syrinx.api.format.TranscriptFormat;
import dev.syrinx.api.format.TranscriptSegment;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.io.Codec;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.job.Scheduler;
import dev.syrinx.api.kernel.KernelChoice;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.output.LatticeFolder;
import dev.syrinx.api.output.LatticeSink;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.rescoring.RescorerExtension;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.tool.lattice.LatticeTools;
import dev.syrinx.api.tool.text.Normalisation;
import dev.syrinx.api.tool.transcription.Transcription;
import dev.syrinx.api.training.Iteration;
import dev.syrinx.core.acoustic.align.ModelAligner;
import dev.syrinx.core.acoustic.training.SupervisedAdaptation;
import dev.syrinx.core.acoustic.training.TrainingRun;
import dev.syrinx.core.base.job.LocalScheduler;
import dev.syrinx.core.base.kernel.KernelWarmUp;
import dev.syrinx.core.base.model.Container;
import dev.syrinx.core.base.model.ForeignModels;
import dev.syrinx.core.base.model.ModelCodec;
import dev.syrinx.core.base.model.ModelReader;
import dev.syrinx.core.base.model.ModelWriter;
import dev.syrinx.core.base.plugin.Registry;
import dev.syrinx.core.features.audio.AudioLoader;
import dev.syrinx.core.features.frontend.Chains;
import dev.syrinx.core.features.frontend.FrontEndRunner;
import dev.syrinx.core.search.decoding.DecodingRun;
import dev.syrinx.core.search.rescoring.LatticeFileInput;
import dev.syrinx.core.search.rescoring.LatticeFormats;
import dev.syrinx.core.search.rescoring.RescoreJob;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The engine. Each method hands its work to the part of the core, or the plugin, whose job it is. */
final class CoreEngine implements Engine {
    private final Settings settings;
    private final EngineServices services;
    private final AudioLoader audio;

    private final Map<Class<?>, Object> tools = new HashMap<>();
    private final FrontEndRunner frontEnds;
    private @Nullable Scheduler scheduler;

    CoreEngine(Settings settings) {
        this.settings = settings;

        if (settings.warmsUp() && settings.kernel() != KernelChoice.SCALAR) {
            KernelWarmUp.start();
        }
        services = new EngineServices(settings);
        audio = new AudioLoader(settings, services);
        frontEnds = new FrontEndRunner(
                settings,
                services,
                audio,
                settings.featureCache().isPresent() ? new PluggedFeatureCache() : FeatureCache.NONE);
    }

    /** Looks for the tool when it is first needed, since a tool is made with a finished engine. */
    private final class PluggedFeatureCache implements FeatureCache {
        @Override
        public Analysed analysed(Utterance utterance, List<Spec> stages, OptionalInt rate, Supplier<Analysed> work) {
            return tool(FeatureCache.class).analysed(utterance, stages, rate, work);
        }

        @Override
        public void flush() {
            tool(FeatureCache.class).flush();
        }
    }

    FrontEndRunner runner() {
        return frontEnds;
    }

    @Override
    public synchronized Scheduler scheduler() {
        if (scheduler == null) {
            Configured<Executor> executor = services.configure(Executor.class, settings.executor());
            scheduler = executor.extension().scheduler(executor.options(), this);
        }
        return scheduler;
    }

    /** A program's own consumer of lattices exists only in this process. */
    private Scheduler schedulerFor(LatticeSink sink) {
        if (sink.canBeSent() || settings.executor().equals(Settings.THREADS)) {
            return scheduler();
        }
        settings.reporter().warn("Only a latticeWriter can take lattices on a cluster, so the work is done here.");
        return new LocalScheduler();
    }

    @Override
    public Codec<Model> modelCodec() {
        return Codec.of(ModelCodec::write, in -> ModelCodec.read(in, services));
    }

    @Override
    public ForcedAligner aligner(Model model) {
        return new ModelAligner(model, services);
    }

    @Override
    public Recogniser recogniser(DecodingPlan plan, Model model) {
        return new DecodingRun(plan, model, frontEnds);
    }

    @Override
    public synchronized double externalCpuSeconds() {
        double saved =
                settings.featureCache().isPresent() ? tool(FeatureCache.class).savedSeconds() : 0;
        return saved + (scheduler == null ? 0 : scheduler.remoteCpuSeconds());
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public Plugins plugins() {
        return services.registry();
    }

    @Override
    public Services services() {
        return services;
    }

    @Override
    public Corpus readCorpus(Path path) {
        Corpus corpus = layoutOf(path).read(path, services);
        if (corpus.utterances().isEmpty() && corpus.withoutAudio().isEmpty()) {
            throw new SyrinxException(path + " cannot be used. It lists no utterances. Add some, or check the path.");
        }
        return corpus;
    }

    @Override
    public CorpusReader layoutOf(Path path) {
        return new CorpusLayouts(services).of(path);
    }

    @Override
    public boolean isCorpus(Path path) {
        return Files.isDirectory(path)
                || new CorpusLayouts(services).ofList(path).isPresent();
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
    public TranscriptFormat transcriptFormat(Path file) {
        return new TextFormats(services).transcriptFormat(file);
    }

    @Override
    public List<TranscriptSegment> readSegments(Path file) {
        return Files.isDirectory(file)
                ? readTranscripts(file).stream()
                        .map(each -> TranscriptSegment.of(each, Optional.empty()))
                        .toList()
                : new TextFormats(services).readSegments(file);
    }

    @Override
    public void writeTranscripts(List<Transcript> transcripts, Path file) {
        writeTranscripts(transcripts, channels(Corpus.of(List.of())), file);
    }

    @Override
    public void writeTranscripts(List<Transcript> transcripts, ToIntFunction<String> channels, Path file) {
        new TextFormats(services).writeTranscripts(transcripts, channels, file);
    }

    @Override
    public ToIntFunction<String> channels(Corpus corpus) {
        Map<String, Integer> named = new HashMap<>();
        corpus.utterances().forEach(u -> u.source().channel().ifPresent(channel -> named.put(u.id(), channel)));
        return id -> named.getOrDefault(id, settings().channel().orElse(1));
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
        return new ModelStore(this, services.registry()).obtain(name);
    }

    @Override
    public Optional<TrainedModel> trainedModelNamedBy(Path path) {
        return new ModelStore(this, services.registry()).namedBy(path);
    }

    @Override
    public void writeModel(Model model, Path file) {
        ModelWriter.write(model, services.registry(), OutputFile.at(file));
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
        return frontEnds().compute(frontEnd, corpus, sink);
    }

    @Override
    public FrontEndService frontEnds() {
        return new FrontEndService(frontEnds, this::scheduler);
    }

    @Override
    public List<Skipped> computeFeatures(FrontEnd frontEnd, Corpus corpus, BiConsumer<Utterance, Features> sink) {
        return frontEnds().compute(frontEnd, corpus, sink);
    }

    @Override
    public void checkTraining(TrainingPlan plan, Corpus corpus) {
        TrainingRun.check(plan, corpus, services);
    }

    @Override
    public Model train(TrainingPlan plan, Corpus corpus) {
        // Choosing among readings may take long, so a chain that cannot work is refused first.
        checkTraining(plan, corpus);
        return train(plan, normalise(corpus, plan.start(), plan.lexicon()), iteration -> {});
    }

    /** An engine that lacks the plugins for it only matches the text to the lexicon. */
    private Corpus normalise(Corpus corpus, TrainingPlan.Start start, Optional<Lexicon> lexicon) {
        return toolExtension(Normalisation.class).isPresent()
                        && toolExtension(Transcription.class).isPresent()
                ? tool(Transcription.class).normalise(corpus, start, lexicon)
                : corpus;
    }

    @Override
    public Model train(TrainingPlan plan, Corpus corpus, Consumer<Iteration> curve) {
        return new TrainingRun(plan, frontEnds, this::scheduler, curve).train(corpus);
    }

    @Override
    public Recognition decode(DecodingPlan plan, Model model, Corpus corpus) {
        return decode(plan, model, corpus, LatticeFolder.DISCARD);
    }

    @Override
    public Recognition decode(DecodingPlan plan, Model model, Corpus corpus, Consumer<Lattice> sink) {
        LatticeSink lattices = new LatticeSink(sink);
        return new DecodingRun(plan, model, frontEnds).decode(corpus, schedulerFor(lattices), lattices);
    }

    @Override
    public Transcriber transcriber(DecodingPlan plan, Model model) {
        return tool(Transcription.class).transcriber(plan, model);
    }

    @Override
    public List<Skipped> align(Model model, Corpus corpus, Trust trust, Consumer<AlignedSpeech> sink) {
        return tool(Transcription.class).align(model, corpus, trust, sink);
    }

    @Override
    public Model adapt(Model model, List<Spec> adapters, Corpus corpus) {
        Corpus spoken = normalise(corpus, new TrainingPlan.FromModel(model), Optional.empty());
        return frontEnds.withFeatureCache(runner -> SupervisedAdaptation.of(model, adapters, spoken, runner));
    }

    @Override
    public LatticeInput openLattices(LatticeFiles files) {
        return new LatticeFileInput(files, this, frontEnds);
    }

    @Override
    public List<Skipped> readLattices(LatticeFiles files, Consumer<Lattice> sink) {
        LatticeInput input = openLattices(files);
        input.forEach("Reading", lattice -> lattice, sink);
        return input.skipped();
    }

    @Override
    public Consumer<Lattice> latticeWriter(Spec format, Path folder) {
        return new LatticeFolder(folder, format, false, services);
    }

    @Override
    public Rescored rescore(RescoringPlan plan, LatticeFiles files) {
        return rescore(plan, files, LatticeFolder.DISCARD);
    }

    @Override
    public Rescored rescore(RescoringPlan plan, LatticeFiles files, Consumer<Lattice> sink) {
        return rescore(plan, Optional.empty(), openLattices(files), sink);
    }

    @Override
    public Rescored rescore(
            RescoringPlan plan, Optional<Weights> finalWeights, LatticeInput input, Consumer<Lattice> sink) {
        // A mistake in the last rescorer should not wait until the first has loaded a model.
        plan.rescorers().forEach(spec -> services.configure(RescorerExtension.class, spec));
        plan.condition().forEach(stage -> Chains.checkCondition(stage, services));
        LatticeSink output = new LatticeSink(sink);
        return plan.references().isEmpty()
                ? new RescoreJob(this, plan, finalWeights, input.source(), input.wanted(), output)
                        .rescore(input, schedulerFor(output))
                : tool(LatticeTools.class).tune(plan, input, schedulerFor(output), output);
    }

    @Override
    public boolean isLattice(Path file) {
        return new LatticeFormats(List.of(), services).isLattice(file);
    }

    @Override
    public boolean isModel(Path file) {
        return Container.isModel(file);
    }

    @Override
    public ModelHeader readModelHeader(Path file) {
        Container container = Container.read(
                trainedModelNamedBy(file).map(TrainedModel::model).orElse(file));
        return new ModelHeader(
                container.version(),
                container.sections().stream()
                        .map(Container.Section::writer)
                        .distinct()
                        .toList());
    }

    @Override
    public AudioInput audio() {
        return audio;
    }

    @Override
    public synchronized <T> T tool(Class<T> type) {
        if (!tools.containsKey(type)) {
            tools.put(type, createTool(type));
        }
        return type.cast(tools.get(type));
    }

    private <T> T createTool(Class<T> type) {
        return type.cast(toolExtension(type)
                .orElseThrow(() -> new FatalException(
                        "No plugin supplies the tool " + type.getSimpleName() + ". " + Registry.REMEDY))
                .create(this));
    }

    private Optional<ToolExtension<?>> toolExtension(Class<?> type) {
        String usualName = type.getSimpleName().toLowerCase(Locale.ROOT);
        Stream<Plugins.Entry> named = services.registry().find(ToolExtension.class, usualName).stream();
        return named.<ToolExtension<?>>map(entry -> (ToolExtension<?>) entry.extension())
                .filter(tool -> tool.type() == type)
                .findFirst()
                .or(() -> services.extensions(ToolExtension.class).stream()
                        .<ToolExtension<?>>map(tool -> tool)
                        .filter(tool -> tool.type() == type)
                        .findFirst());
    }

    @Override
    public synchronized void close() {
        try (services;
                audio) {
            Optional.ofNullable(scheduler).ifPresent(Scheduler::close);
            scheduler = null;
        }
    }
}
