package dev.syrinx.core.engine;

import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.CorpusFeatures;
import dev.syrinx.api.engine.FrontEnds;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.job.Scheduler;
import dev.syrinx.api.job.Shard;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.output.FeatureFiles;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.core.acoustic.training.BootstrapTraining;
import dev.syrinx.core.acoustic.training.DistributedCorpus;
import dev.syrinx.core.features.frontend.ChainExpansion;
import dev.syrinx.core.features.frontend.Chains;
import dev.syrinx.core.features.frontend.FittingPolicy;
import dev.syrinx.core.features.frontend.FrontEndRunner;
import dev.syrinx.core.features.mute.MuteSpans;
import dev.syrinx.core.features.stored.PrecomputedFeatures;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs front ends outside training and decoding, and hands out or writes their features. */
final class FrontEndService implements FrontEnds {
    private final FrontEndRunner frontEnds;
    private final Services services;
    private final Supplier<Scheduler> scheduler;
    private final Settings settings;

    FrontEndService(FrontEndRunner frontEnds, Supplier<Scheduler> scheduler) {
        this.frontEnds = frontEnds;
        this.scheduler = scheduler;
        services = frontEnds.services();
        settings = frontEnds.settings();
    }

    /** Fits only the stages that require it. The lexicon is for those that learn from an alignment. */
    private FittingPolicy fittingPolicy(Optional<Lexicon> lexicon) {
        return new FittingPolicy(FrontEndStage.Fitting.REQUIRED, BootstrapTraining.local(lexicon, frontEnds));
    }

    @Override
    public OptionalInt sampleRateFor(Corpus corpus) {
        boolean loose = corpus.utterances().stream()
                .allMatch(u -> u.speaker().isEmpty() && u.words().isEmpty());
        return loose ? settings.sampleRate() : OptionalInt.of(frontEnds.rateFor(corpus));
    }

    @Override
    public List<Skipped> write(
            Chain written, Optional<Lexicon> lexicon, Corpus whole, Shard shard, FeatureFiles files) {
        Chain chain = expand(written);
        OptionalInt rate = rateFor(chain, whole);
        Function<FrontEndRunner, List<Skipped>> work =
                runner -> new FeaturesJob(fitRequired(chain, rate, whole, lexicon, runner), rate, files, runner)
                        .writeAll(shard.of(whole), scheduler.get());
        // Keeping the static features pays only if fitting reads them before writing does.
        return chain.specs().stream().anyMatch(this::mustBeFitted)
                ? frontEnds.withFeatureCache(work)
                : frontEnds.withRereadablePipes(work);
    }

    @Override
    public List<Skipped> write(FrontEnd frontEnd, Corpus corpus, FeatureFiles files) {
        return new FeaturesJob(frontEnd, OptionalInt.of(frontEnd.sampleRate()), files, frontEnds)
                .writeAll(corpus, scheduler.get());
    }

    @Override
    public double framesPerSecond(FrontEnd frontEnd, Corpus corpus) {
        try (DistributedCorpus distributed = distribute(corpus, frontEnd.sampleRate(), Optional.empty(), frontEnds)) {
            return distributed.features(frontEnd).framesPerSecond();
        }
    }

    @Override
    public Chain expand(Chain written) {
        return ChainExpansion.of(written, services);
    }

    @Override
    public void checkOrder(Chain chain) {
        Chains.checkOrder(chain, services);
    }

    @Override
    public void checkCondition(Spec stage) {
        Chains.checkCondition(stage, services);
    }

    @Override
    public boolean hasStoredFeatures(Corpus corpus) {
        return frontEnds.hasStoredFeatures(corpus);
    }

    @Override
    public boolean readsStoredFeatures(Chain chain) {
        return frontEnds.readsStoredFeatures(chain);
    }

    @Override
    public Optional<Processor.Stored> storedRequest(Spec stage) {
        return PrecomputedFeatures.requestOf(stage, services);
    }

    @Override
    public List<Utterance> listStored(Path from) {
        return frontEnds.precomputed().list(from);
    }

    @Override
    public Features readStored(Utterance utterance) {
        return frontEnds.precomputed().read(utterance);
    }

    @Override
    public CorpusFeatures fit(
            Chain chain, Optional<Lexicon> lexicon, OptionalInt sampleRate, Corpus corpus, Skips skips) {
        return frontEnds.fit(chain, fittingPolicy(lexicon), sampleRate, corpus, skips);
    }

    @Override
    public CorpusFeatures apply(FrontEnd frontEnd, Corpus corpus, Skips skips) {
        return frontEnds.apply(frontEnd, corpus, skips);
    }

    @Override
    public Function<Audio, Features> inMemory(FrontEnd frontEnd) {
        return frontEnds.inMemory(frontEnd);
    }

    @Override
    public List<Processor> processors(FrontEnd frontEnd) {
        return frontEnd.links().stream().map(frontEnds::create).toList();
    }

    @Override
    public List<TimeSpan> muteSpans(Audio audio) {
        return MuteSpans.of(audio);
    }

    List<Skipped> compute(Chain written, Corpus corpus, BiConsumer<Utterance, Features> sink) {
        Chain chain = ChainExpansion.of(written, services);
        OptionalInt rate = rateFor(chain, corpus);
        return deliver(corpus, skips -> fit(chain, Optional.empty(), rate, corpus, skips), sink);
    }

    List<Skipped> compute(FrontEnd frontEnd, Corpus corpus, BiConsumer<Utterance, Features> sink) {
        return deliver(corpus, skips -> frontEnds.apply(frontEnd, corpus, skips), sink);
    }

    private OptionalInt rateFor(Chain chain, Corpus corpus) {
        return frontEnds.readsStoredFeatures(chain) ? OptionalInt.empty() : sampleRateFor(corpus);
    }

    private boolean mustBeFitted(Spec spec) {
        Configured<FrontEndStage> stage = services.configure(FrontEndStage.class, spec);
        return stage.extension().fitting(stage.options()) == FrontEndStage.Fitting.REQUIRED;
    }

    private FrontEnd fitRequired(
            Chain chain, OptionalInt rate, Corpus corpus, Optional<Lexicon> lexicon, FrontEndRunner runner) {
        try (DistributedCorpus distributed =
                distribute(corpus, rate.orElseGet(() -> runner.rateFor(chain, corpus)), lexicon, runner)) {
            return distributed.fit(chain, FrontEndStage.Fitting.REQUIRED);
        }
    }

    private DistributedCorpus distribute(
            Corpus corpus, int sampleRate, Optional<Lexicon> lexicon, FrontEndRunner runner) {
        return new DistributedCorpus(
                corpus, scheduler.get(), sampleRate, runner, lexicon, new Skips(settings.reporter()));
    }

    private List<Skipped> deliver(
            Corpus corpus, Function<Skips, CorpusFeatures> extraction, BiConsumer<Utterance, Features> sink) {
        Skips skips = new Skips(settings.reporter());
        try (CorpusFeatures set = extraction.apply(skips)) {
            new WorkerThreads(settings.threads()).forEach(set.utterances().size(), index -> {
                Utterance utterance = set.utterances().get(index);
                sink.accept(utterance, set.features(utterance));
            });
        }
        skips.report(corpus.utterances().size());
        return skips.toList();
    }
}
