package dev.syrinx.core.features.frontend;

import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.FeatureCache;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.Scratch;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.core.features.audio.AudioLoader;
import dev.syrinx.core.features.stored.PrecomputedFeatures;
import dev.syrinx.core.features.stored.PrecomputedInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Computes the features of a corpus, with a new chain or with a model's. */
public final class FrontEndRunner {
    private static final byte[] NOTHING_LEARNED = {};

    /** The rate that a front end records when it reads no audio. */
    private static final int NOMINAL_RATE = 16_000;

    private final Settings settings;
    private final Services services;
    private final AudioLoader loader;
    private final FeatureCache featureCache;
    private final PrecomputedFeatures precomputed;
    private final List<Spec> condition;

    public FrontEndRunner(Settings settings, Services services, AudioLoader loader, FeatureCache featureCache) {
        this(settings, services, loader, featureCache, new PrecomputedFeatures(settings, services, loader), List.of());
    }

    private FrontEndRunner(
            Settings settings,
            Services services,
            AudioLoader loader,
            FeatureCache featureCache,
            PrecomputedFeatures precomputed,
            List<Spec> condition) {
        this.precomputed = precomputed;
        this.condition = condition;
        this.featureCache = featureCache;
        this.settings = settings;
        this.services = services;
        this.loader = loader;
    }

    /** A runner that also puts all audio through these stages first. Throws if one of them is not a stage on audio. */
    public FrontEndRunner withCondition(List<Spec> stages) {
        List<Spec> all = new ArrayList<>(condition);
        for (Spec spec : stages) {
            Chains.checkCondition(spec, services);
            all.add(spec);
        }
        return new FrontEndRunner(settings, services, loader, featureCache, precomputed, List.copyOf(all));
    }

    /** A runner with other threads, or another reporter. */
    public FrontEndRunner with(Settings other) {
        return new FrontEndRunner(other, services, loader, featureCache, precomputed, condition);
    }

    /** Does some work with a runner that reads many parts of any recording in linear time. */
    public <R> R withRandomAccess(Function<FrontEndRunner, R> work) {
        return loader.forParts(other -> work.apply(with(other)));
    }

    /** Does some work with a runner that can read a pipe more than once. */
    public <R> R withRereadablePipes(Function<FrontEndRunner, R> work) {
        return loader.withRereadablePipes(other -> work.apply(with(other)));
    }

    private FrontEndRunner with(AudioLoader other) {
        return new FrontEndRunner(settings, services, other, featureCache, precomputed, condition);
    }

    /** Does some work with a runner that caches each utterance's static features. Ids must be unique throughout. */
    public <R> R withFeatureCache(Function<FrontEndRunner, R> work) {
        if (hasFeatureCache()) {
            return withRereadablePipes(work);
        }
        try (TemporaryFeatureCache temporary = new TemporaryFeatureCache(new Scratch(settings.cache()))) {
            return with(temporary).withRereadablePipes(work);
        }
    }

    /** Whether it already caches static features. */
    public boolean hasFeatureCache() {
        return !featureCache.equals(FeatureCache.NONE);
    }

    public FrontEndRunner with(FeatureCache other) {
        return new FrontEndRunner(settings, services, loader, other, precomputed, condition);
    }

    /** The stages that all audio is put through first. */
    public List<Spec> condition() {
        return condition;
    }

    public AudioLoader loader() {
        return loader;
    }

    /** Returns a front end for audio in memory, at any rate. Each call treats its audio as a speaker of its own. */
    public Function<Audio, Features> inMemory(FrontEnd frontEnd) {
        Stages stages = new Stages(frontEnd.links().stream()
                .map(link -> new Stages.Step(link.spec(), create(link)))
                .toList());
        return audio -> {
            warnOfRates(Map.of("live audio", audio.sampleRate()), OptionalInt.of(frontEnd.sampleRate()));
            Features first = stages.analyse(loader.atRate(audio, frontEnd.sampleRate()), Speaker.UNADAPTED);
            return stages.transform(first, Speaker.UNADAPTED);
        };
    }

    public Settings settings() {
        return settings;
    }

    public Services services() {
        return services;
    }

    /** The rate at which a new front end should work on a corpus. */
    public int rateFor(Corpus corpus) {
        return hasStoredFeatures(corpus) ? settings.sampleRate().orElse(NOMINAL_RATE) : loader.rateFor(corpus);
    }

    /** The rate for an unexpanded chain. No audio is opened if the chain starts from precomputed features. */
    public int rateFor(Chain written, Corpus corpus) {
        return readsStoredFeatures(written) ? settings.sampleRate().orElse(NOMINAL_RATE) : rateFor(corpus);
    }

    /** Whether a corpus comes with features instead of audio. */
    public boolean hasStoredFeatures(Corpus corpus) {
        return precomputed.hasFeatures(corpus);
    }

    public PrecomputedFeatures precomputed() {
        return precomputed;
    }

    /** Whether a chain, expanded or not, begins with precomputed features. */
    public boolean readsStoredFeatures(Chain chain) {
        Spec first = chain.specs().get(0);
        return services.has(FrontEndStage.class, first.name())
                && PrecomputedFeatures.requestOf(first, services).isPresent();
    }

    /**
     * Runs an expanded chain, fitting stages on the way.
     *
     * @param sampleRate empty to leave each recording at its own
     */
    public FeatureSet fit(Chain chain, FittingPolicy policy, OptionalInt sampleRate, Corpus corpus, Skips skipped) {
        Chains.checkOrder(chain, services);
        Optional<PrecomputedInput> input = precomputed.forChain(chain, corpus);
        return run(
                corpus,
                sampleRate,
                skipped,
                extraction ->
                        fit(skipPrecomputed(input, chain.specs(), extraction), chain, policy, sampleRate, extraction));
    }

    /**
     * Fits an expanded chain, and computes only what its stages ask to see.
     *
     * @param features gives the output of the stages so far
     */
    public FrontEnd fitOn(
            Chain chain,
            FittingPolicy policy,
            int sampleRate,
            Corpus corpus,
            Function<FrontEnd, FeatureSource> features) {
        Chains.checkOrder(chain, services);
        List<FrontEnd.Link> replaced =
                precomputed.forChain(chain, corpus).map(PrecomputedInput::links).orElse(List.of());
        List<Spec> further =
                chain.specs().subList(replaced.size(), chain.specs().size());
        return fitOn(new FrontEnd(sampleRate, replaced), further, policy, features);
    }

    /** Fits further stages after those that are fitted already. */
    public FrontEnd fitOn(
            FrontEnd beginning, List<Spec> further, FittingPolicy policy, Function<FrontEnd, FeatureSource> features) {
        Chain whole = checked(beginning.links(), further);
        FrontEnd fitted = beginning;
        for (Spec spec : further) {
            FrontEnd before = fitted;
            fitted = before.then(fitted(spec, policy, () -> {
                FeatureSource source = features.apply(before);
                return view(source, source.utterances(), before.sampleRate(), whole, policy.bootstrapper());
            }));
        }
        return fitted;
    }

    private Chain checked(List<FrontEnd.Link> beginning, List<Spec> further) {
        Chain whole = new Chain(Stream.concat(beginning.stream().map(FrontEnd.Link::spec), further.stream())
                .toList());
        Chains.checkOrder(whole, services);
        return whole;
    }

    private void fit(
            List<Spec> stages, Chain whole, FittingPolicy policy, OptionalInt sampleRate, Extraction extraction) {
        Supplier<FittingData> data = () -> extraction.fittingData(
                sampleRate, services, () -> Chains.usualFor(whole, services), policy.bootstrapper());
        stages.forEach(spec -> append(List.of(fitted(spec, policy, data)), extraction));
    }

    private FrontEnd.Link fitted(Spec spec, FittingPolicy policy, Supplier<FittingData> data) {
        Configured<FrontEndStage> stage = services.configure(FrontEndStage.class, spec);
        BinaryWriter learned = new BinaryWriter();
        if (stage.extension().fitting(stage.options()).compareTo(policy.threshold()) >= 0) {
            stage.extension().fit(stage.options(), data.get(), learned, services);
        }
        return new FrontEnd.Link(stage.options().spec(), learned.toBytes());
    }

    public FeatureSet apply(FrontEnd frontEnd, Corpus corpus, Skips skipped) {
        return apply(frontEnd, OptionalInt.of(frontEnd.sampleRate()), corpus, skipped);
    }

    /** Applies a front end at the given rate or, if that is empty, at each recording's own. */
    public FeatureSet apply(FrontEnd frontEnd, OptionalInt sampleRate, Corpus corpus, Skips skipped) {
        Optional<PrecomputedInput> input = precomputed.forModel(frontEnd, corpus);
        return run(
                corpus,
                sampleRate,
                skipped,
                extraction -> append(skipPrecomputed(input, frontEnd.links(), extraction), extraction));
    }

    /** Applies the stages that {@code frontEnd} has beyond those that made the features, which stay open. */
    public FeatureSet extend(FeatureSet features, FrontEnd frontEnd, Skips skipped) {
        return run(Corpus.of(features.utterances()), OptionalInt.of(frontEnd.sampleRate()), skipped, extraction -> {
            extraction.resume(features);
            append(
                    frontEnd.links()
                            .subList(features.links().size(), frontEnd.links().size()),
                    extraction);
        });
    }

    /** Returns the features of some utterances as the {@link FittingData} that a plugin reads. */
    public FittingData view(
            FeatureSource features, List<Utterance> wanted, int sampleRate, Chain chain, Bootstrapper bootstrapper) {
        return new FittingFeatures(
                features,
                features.usable(wanted),
                OptionalInt.of(sampleRate),
                settings.threads(),
                services,
                () -> Chains.usualFor(chain, services),
                bootstrapper);
    }

    /** Starts from precomputed features if there are any, and gives the stages that remain. */
    private <T> List<T> skipPrecomputed(Optional<PrecomputedInput> input, List<T> stages, Extraction extraction) {
        if (input.isEmpty()) {
            return stages;
        }
        if (!condition.isEmpty()) {
            throw Chains.needsAudio(condition.get(0));
        }
        extraction.startFrom(input.get());
        return stages.subList(input.get().links().size(), stages.size());
    }

    private void append(List<FrontEnd.Link> links, Extraction extraction) {
        for (FrontEnd.Link link : links) {
            extraction.append(link, this::create);
        }
    }

    private FeatureSet run(Corpus corpus, OptionalInt sampleRate, Skips skipped, Consumer<Extraction> stages) {
        Map<String, Integer> recordedRates = new ConcurrentSkipListMap<>();
        BiFunction<Utterance, Stages, Features> analysis = (utterance, first) -> {
            FeatureCache.Analysed analysed = featureCache.analysed(utterance, first.onAudio(), sampleRate, () -> {
                AudioLoader.Loaded loaded = loader.load(utterance, sampleRate);
                return new FeatureCache.Analysed(
                        first.analyse(loaded.audio(), Speaker.UNADAPTED), loaded.recordedRate());
            });
            recordedRates.put(utterance.source().toString(), analysed.recordedRate());
            return analysed.features();
        };
        try (Extraction extraction = new Extraction(corpus, analysis, settings, skipped)) {
            for (Spec spec : condition) {
                Configured<FrontEndStage> stage = services.configure(FrontEndStage.class, spec);
                extraction.addCondition(stage.options().spec(), create(stage, NOTHING_LEARNED));
            }
            stages.accept(extraction);
            FeatureSet features = extraction.finish();
            featureCache.flush();
            warnOfRates(recordedRates, sampleRate);
            return features;
        }
    }

    private void warnOfRates(Map<String, Integer> recordedRates, OptionalInt sampleRate) {
        Set<Integer> rates = new TreeSet<>(recordedRates.values());
        if (sampleRate.isEmpty() && rates.size() > 1) {
            settings.reporter()
                    .warn("The files have different sample rates (" + Listing.of(rates)
                            + " Hz), so their features cannot be compared. Give --sample-rate to bring them to one.");
        }
        List<String> narrow = recordedRates.entrySet().stream()
                .filter(entry -> entry.getValue() < sampleRate.orElse(0))
                .map(entry -> entry.getKey() + " (" + entry.getValue() + " Hz)")
                .toList();
        if (!narrow.isEmpty()) {
            settings.reporter()
                    .warn("The front end works at " + sampleRate.getAsInt() + " Hz, and "
                            + Listing.count(narrow.size(), "recording") + " had less bandwidth: " + Listing.of(narrow)
                            + ". Expect more errors; a model trained with a lower --sample-rate suits such audio.");
        }
    }

    public Processor create(FrontEnd.Link link) {
        return create(services.configure(FrontEndStage.class, link.spec()), link.learned());
    }

    private Processor create(Configured<FrontEndStage> stage, byte[] learned) {
        return stage.extension().create(stage.options(), new BinaryReader(learned), services);
    }
}
