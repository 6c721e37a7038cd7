package dev.syrinx.core.run.keys;

import dev.syrinx.api.Settings;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.AudioSource;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.rescoring.RescorerExtension;
import dev.syrinx.core.base.cache.Checksums;
import dev.syrinx.core.base.cache.Key;
import dev.syrinx.core.base.plugin.ExtensionKind;
import dev.syrinx.core.base.plugin.PluginInfo;
import dev.syrinx.core.base.plugin.Registry;
import dev.syrinx.core.base.work.Workers;
import dev.syrinx.core.features.audio.AudioLoader;
import dev.syrinx.core.features.stored.FeatureLoader;
import dev.syrinx.core.features.stored.Supplies;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The keys of inputs: audio, files, and extensions with their options and code. Only content counts, never a path or a
 * date. Each file is read once, so an instance serves one run. Thread-safe.
 */
public final class Fingerprints {
    private final Registry registry;
    private final Settings settings;
    private final AudioLoader audio;
    private final Services services;
    private final FeatureLoader stored;
    private final Function<Corpus, Map<String, Key>> cluster;
    private final Map<Path, Key> files = new ConcurrentHashMap<>();
    private final Map<AudioSource, Key> recordings = new ConcurrentHashMap<>();

    /** {@code cluster} may have recordings read elsewhere, and gives their {@link #recording} by utterance id. */
    public Fingerprints(
            Registry registry,
            Settings settings,
            Services services,
            AudioLoader audio,
            Function<Corpus, Map<String, Key>> cluster) {
        this.cluster = cluster;
        this.services = services;
        stored = new FeatureLoader(settings, services, audio);
        this.registry = registry;
        this.settings = settings;
        this.audio = audio;
    }

    public Key file(Path path) {
        return files.computeIfAbsent(path, Key::ofContent);
    }

    /** The code of the core and the API. */
    public Key engine() {
        return Key.of("engine", file(Checksums.codeOf(Fingerprints.class)), file(Checksums.codeOf(Syrinx.class)));
    }

    /** SIMD or scalar. The width of the vectors is left out, so that unlike machines can share a cache. */
    public Key kernel() {
        return Key.of("kernel", services.kernels().description().startsWith("SIMD"));
    }

    /** A plugin's jar and those of the plugins that it needs. */
    public Key plugin(PluginInfo plugin) {
        return Key.of("plugin", plugin.jars().stream().map(this::file).toArray());
    }

    /** An extension with all its options, the files that they name, and its code. */
    public Key extension(Class<? extends NamedExtension> kind, Spec spec) {
        Configured<? extends NamedExtension> configured = services.configure(kind, spec);
        Spec complete = configured.withFiles(path -> Path.of(file(path).toString()));
        Key own = Key.of(
                "extension",
                complete,
                plugin(registry.find(kind, spec.name()).orElseThrow().plugin()),
                engine());
        return kind != FrontEndStage.class
                ? own
                : Supplies.requestOf(spec, services)
                        .flatMap(Processor.Stored::from)
                        // Here the path counts too, since a cached model goes back to it for the features of the test.
                        .map(from ->
                                Key.of("extension", own, from.toAbsolutePath().normalize(), features(from)))
                        .orElse(own);
    }

    /** The ready-made features in a folder, list or archive, which may lie in other files. */
    private Key features(Path from) {
        Collection<Utterance> listed = stored.listing(from).values();
        readOnCluster(listed);
        return Key.of(
                "stored",
                listed.stream()
                        .map(utterance -> utterance.id() + " " + sound(utterance))
                        .toArray());
    }

    /** A chain of rescorers, with the further files that they read. */
    public Key rescorers(List<Spec> specs) {
        List<Key> further = specs.stream()
                .map(spec -> registry.configure(RescorerExtension.class, spec))
                .flatMap(rescorer -> rescorer.extension().furtherFiles(rescorer.options()).stream())
                .map(this::file)
                .toList();
        return Key.of("rescorers", chain(RescorerExtension.class, specs), further);
    }

    public Key chain(Class<? extends NamedExtension> kind, List<Spec> specs) {
        return Key.of("chain", specs.stream().map(spec -> extension(kind, spec)).toArray());
    }

    /** What turns recordings into samples, and files into features. */
    public Key audioReading() {
        Stream<Key> readers = registry.entries().stream()
                .filter(entry -> entry.kind() == ExtensionKind.AUDIO_READER
                        || entry.kind() == ExtensionKind.FEATURE_READER
                        || entry.kind() == ExtensionKind.RESAMPLER)
                .map(Registry.Entry::plugin)
                .distinct()
                .map(this::plugin);
        return Key.of(
                "reading",
                readers.toList(),
                settings.channel(),
                settings.sampleRate(),
                settings.features().from().map(this::features),
                settings.features().after());
    }

    /** The bytes of an utterance's recording, and the part of it that the utterance takes. */
    public Key sound(Utterance utterance) {
        return utterance.source() instanceof AudioSource.Excerpt part
                ? Key.of("sound", recording(part.whole()), part.offset(), part.frames(), part.components())
                : Key.of("sound", recording(utterance.source()), utterance.span());
    }

    /** The bytes of an utterance's whole recording. */
    public Key recording(Utterance utterance) {
        return recording(wholeOf(utterance));
    }

    private void readOnCluster(Collection<Utterance> utterances) {
        List<Utterance> unknown = utterances.stream()
                .filter(u -> !recordings.containsKey(wholeOf(u)))
                .toList();
        if (!unknown.isEmpty()) {
            Map<String, Key> keys = cluster.apply(Corpus.of(unknown));
            unknown.forEach(
                    u -> Optional.ofNullable(keys.get(u.id())).ifPresent(key -> recordings.put(wholeOf(u), key)));
        }
    }

    private static AudioSource wholeOf(Utterance utterance) {
        return utterance.source() instanceof AudioSource.Excerpt part ? part.whole() : utterance.source();
    }

    private Key recording(AudioSource whole) {
        return recordings.computeIfAbsent(whole, source -> {
            try {
                return audio.withFile(source, Key::ofContent);
            } catch (SyrinxException e) {
                // The utterance will be skipped and reported. Once it can be read, its key changes.
                return Key.of("unreadable");
            }
        });
    }

    /** The ids, speakers and sound of a corpus, without its transcripts. */
    public Key speech(Corpus corpus) {
        List<Utterance> utterances = corpus.utterances();
        readOnCluster(utterances);
        Key[] keys = new Key[utterances.size()];
        new Workers(settings.threads()).forEach(keys.length, index -> {
            Utterance utterance = utterances.get(index);
            keys[index] = Key.of("utterance", utterance.id(), utterance.speaker(), sound(utterance));
        });
        return Key.of("speech", Arrays.asList(keys), audioReading());
    }

    public static Key text(List<Transcript> transcripts) {
        return Key.of(
                "text",
                transcripts.stream()
                        .map(text -> text.id() + " " + String.join(" ", text.texts()))
                        .toArray());
    }

    public static Key lexicon(Lexicon lexicon) {
        return Key.of(
                "lexicon",
                lexicon.entries().stream()
                        .map(e -> List.of(e.word(), e.phones(), e.probability(), e.pauseProbability(), e.output()))
                        .toArray());
    }
}
