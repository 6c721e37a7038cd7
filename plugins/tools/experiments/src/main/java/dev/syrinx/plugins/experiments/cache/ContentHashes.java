package dev.syrinx.plugins.experiments.cache;

import dev.syrinx.api.Settings;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.cache.Checksums;
import dev.syrinx.api.corpus.AudioSource;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.PluginInfo;
import dev.syrinx.api.engine.Plugins;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.AudioReader;
import dev.syrinx.api.format.FeatureReader;
import dev.syrinx.api.format.Resampler;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.job.Dataset;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.rescoring.OnDemandExtension;
import dev.syrinx.api.tool.experiment.Fingerprints;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * The keys of inputs: audio, files, and extensions with their options and code. Only content counts, never a path or a
 * date. Each file is read once, so an instance serves one run. Thread-safe.
 */
final class ContentHashes implements Fingerprints {
    private final Engine engine;
    private final Plugins plugins;
    private final Settings settings;
    private final Services services;
    private final Map<Path, CacheKey> files = new ConcurrentHashMap<>();
    private final Map<AudioSource, CacheKey> recordings = new ConcurrentHashMap<>();

    ContentHashes(Engine engine) {
        this.engine = engine;
        plugins = engine.plugins();
        settings = engine.settings();
        services = engine.services();
    }

    /** The one instance of an engine, which remembers the files that it has read. */
    static ContentHashes of(Engine engine) {
        return (ContentHashes) engine.tool(Fingerprints.class);
    }

    @Override
    public CacheKey file(Path path) {
        return files.computeIfAbsent(path, CacheKey::ofContent);
    }

    @Override
    public CacheKey engine() {
        return CacheKey.of("engine", file(Checksums.codeOf(engine.getClass())), file(Checksums.codeOf(Syrinx.class)));
    }

    @Override
    public CacheKey kernel() {
        return CacheKey.of("kernel", services.kernels().description().startsWith("SIMD"));
    }

    @Override
    public CacheKey plugin(PluginInfo plugin) {
        return CacheKey.of("plugin", plugin.jars().stream().map(this::file).toArray());
    }

    @Override
    public CacheKey extension(Class<? extends NamedExtension> kind, Spec spec) {
        Configured<? extends NamedExtension> configured = services.configure(kind, spec);
        Spec complete = configured.withFiles(path -> Path.of(file(path).toString()));
        // A rescorer may be a language model of either kind.
        Plugins.Entry entry = plugins.find(kind, spec.name())
                .or(() -> plugins.find(OnDemandExtension.class, spec.name()))
                .or(() -> plugins.find(LanguageModelExtension.class, spec.name()))
                .orElseThrow();
        CacheKey own = CacheKey.of("extension", complete, plugin(entry.plugin()), engine());
        return kind != FrontEndStage.class
                ? own
                : engine.frontEnds()
                        .storedRequest(spec)
                        .flatMap(Processor.Stored::from)
                        // The path counts too, since a cached model reads the test features from it.
                        .map(from -> CacheKey.of(
                                "extension", own, from.toAbsolutePath().normalize(), features(from)))
                        .orElse(own);
    }

    /** The ready-made features in a folder, list or archive, which may lie in other files. */
    private CacheKey features(Path from) {
        Collection<Utterance> listed = engine.frontEnds().listStored(from);
        digestRecordings(listed);
        return CacheKey.of(
                "stored",
                listed.stream()
                        .map(utterance -> utterance.id() + " " + sound(utterance))
                        .toArray());
    }

    /** What turns recordings into samples, and files into features. */
    CacheKey audioReading() {
        Stream<CacheKey> readers = Stream.of(AudioReader.class, Resampler.class, FeatureReader.class)
                .flatMap(kind -> services.extensions(kind).stream()
                        .flatMap(reader -> plugins.find(kind, reader.name()).stream()))
                .map(Plugins.Entry::plugin)
                .distinct()
                .map(this::plugin);
        return CacheKey.of(
                "reading",
                readers.toList(),
                services.extensions(AudioReader.class).stream()
                        .flatMap(reader -> reader.outsideDecoders().stream())
                        .toList(),
                settings.channel(),
                settings.sampleRate(),
                settings.features().from().map(this::features),
                settings.features().after());
    }

    /** The bytes of an utterance's recording, and the part of it that the utterance takes. */
    CacheKey sound(Utterance utterance) {
        CacheKey whole = CacheKey.of("sound", recording(utterance), utterance.span());
        return utterance.source() instanceof AudioSource.Excerpt part
                ? CacheKey.of("sound", whole, part.offset(), part.frames(), part.components())
                : whole;
    }

    /** The bytes of an utterance's whole recording. */
    CacheKey recording(Utterance utterance) {
        return recording(utterance.source().whole());
    }

    private void digestRecordings(Collection<Utterance> utterances) {
        List<Utterance> unknown = utterances.stream()
                .filter(u -> !recordings.containsKey(u.source().whole()))
                .toList();
        if (!unknown.isEmpty()) {
            Map<String, CacheKey> keys = new HashMap<>();
            try (Dataset dataset = engine.scheduler().distribute(Corpus.of(unknown))) {
                dataset.run(new DigestJob(this, settings.threads()), settings.reporter())
                        .forEach(keys::putAll);
            }
            unknown.forEach(u -> recordings.put(u.source().whole(), Objects.requireNonNull(keys.get(u.id()))));
        }
    }

    private CacheKey recording(AudioSource whole) {
        return recordings.computeIfAbsent(whole, source -> {
            try {
                return engine.audio().withFile(source, CacheKey::ofContent);
            } catch (SyrinxException e) {
                // The utterance will be skipped and reported. Once it can be read, its key changes.
                return CacheKey.of("unreadable");
            }
        });
    }

    @Override
    public CacheKey speech(Corpus corpus) {
        List<Utterance> utterances = corpus.utterances();
        digestRecordings(utterances);
        return CacheKey.of(
                "speech",
                utterances.stream()
                        .map(u -> CacheKey.of("utterance", u.id(), u.speaker(), sound(u)))
                        .toList(),
                audioReading());
    }
}
