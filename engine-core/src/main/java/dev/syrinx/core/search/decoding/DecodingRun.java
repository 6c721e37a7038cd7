package dev.syrinx.core.search.decoding;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.Recognition;
import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.engine.AudioInput;
import dev.syrinx.api.engine.Recogniser;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.job.AllSkippedException;
import dev.syrinx.api.job.Dataset;
import dev.syrinx.api.job.Scheduler;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.output.LatticeFolder;
import dev.syrinx.api.output.LatticeSink;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.api.unit.TrainedScorer;
import dev.syrinx.core.acoustic.training.AdaptationWarnings;
import dev.syrinx.core.acoustic.training.SpeakerAdaptation;
import dev.syrinx.core.acoustic.training.TrainingContext;
import dev.syrinx.core.base.job.LocalScheduler;
import dev.syrinx.core.features.frontend.Chains;
import dev.syrinx.core.features.frontend.FeatureSet;
import dev.syrinx.core.features.frontend.FrontEndRunner;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Carries out one decoding plan, from audio to transcripts. */
public final class DecodingRun implements Recogniser {
    private final Model model;
    private final FrontEndRunner frontEnd;
    private final Settings settings;
    private final Services services;

    private final DecodingPlan plan;
    private final Search search;

    /** Prepares the search, so that a fault in the plan is found before any audio is read. */
    public DecodingRun(DecodingPlan plan, Model model, FrontEndRunner frontEnd) {
        this.frontEnd = frontEnd;
        this.model = plan.scorer().equals(DecodingPlan.GMM) ? model.withScorer(TrainedScorer.MIXTURES) : model;
        this.plan = plan;

        settings = frontEnd.settings();
        services = frontEnd.services();
        plan.condition().forEach(stage -> Chains.checkCondition(stage, services));
        SpeakerAdaptation.check(plan.adaptation().adapters(), services);
        if (model.sharesCodebooks() && rounds() > 0) {
            throw new UsageException("A model whose states share codebooks cannot be adapted. Leave out --adapt.");
        }
        search = Search.of(plan, this.model, services);
    }

    /**
     * The result for one partition.
     *
     * @param results by id
     * @param seconds the length of each utterance that could be read
     */
    public record Part(
            Map<String, Decoded> results,
            Map<String, Double> seconds,
            List<Skipped> skipped,
            List<AdaptationWarnings.Outcome> warnings) {}

    /** An utterance's words, and whether they reach the end of a sentence. */
    public record Decoded(List<Transcript.Word> words, boolean complete) {
        static final Decoded NOTHING = new Decoded(List.of(), true);
    }

    DecodingPlan plan() {
        return plan;
    }

    Model model() {
        return model;
    }

    /** Decodes a corpus on an executor. Each lattice goes to the sink on the thread that made it. */
    public Recognition decode(Corpus corpus, Scheduler scheduler, LatticeSink lattices) {
        Skips skips = new Skips(settings.reporter());
        try (Dataset dataset = scheduler.distribute(corpus)) {
            Recognition recognition =
                    join(corpus, dataset.run(new DecodeJob(this, lattices), settings.reporter()), skips);
            skips.report(corpus.utterances().size());
            lattices.noteWritten(recognition.transcripts(), recognition.skipped());
            return recognition;
        }
    }

    @Override
    public Recognition decode(Corpus corpus) {
        return decode(corpus, new LocalScheduler(), new LatticeSink(LatticeFolder.DISCARD));
    }

    @Override
    public List<Transcript.Word> decode(String id, Features features) {
        return search.words(search.decode(id, features, Speaker.UNADAPTED).lattice());
    }

    @Override
    public Recognition decodePieces(Function<AudioInput, Corpus> cutter, Skips skips) {
        return frontEnd.withRandomAccess(runner -> {
            Corpus pieces = cutter.apply(runner.loader());
            return pieces.utterances().isEmpty()
                    ? new Recognition(List.of(), List.of(), Map.of())
                    : join(pieces, List.of(attempt(pieces, runner, skips, LatticeFolder.DISCARD)), skips);
        });
    }

    @Override
    public Incremental begin(String id) {
        return search.begin(id);
    }

    @Override
    public Optional<Live> live(String id) {
        return search.live(id);
    }

    /** Decodes some speakers. Their failures are returned, not reported. */
    Part decodePart(Corpus speakers, Consumer<Lattice> lattices) {
        Skips skips = new Skips(settings.reporter());
        try {
            return attempt(speakers, frontEnd, skips, lattices);
        } catch (AllSkippedException e) {
            e.skipped().forEach(skips::add);
            return new Part(Map.of(), Map.of(), skips.toList(), List.of());
        }
    }

    private Part attempt(Corpus corpus, FrontEndRunner runner, Skips skips, Consumer<Lattice> lattices) {
        FrontEndRunner conditioned = runner.withCondition(plan.condition());
        return rounds() == 0
                ? runPasses(corpus, conditioned, skips, lattices)
                : conditioned.withFeatureCache(caching -> runPasses(corpus, caching, skips, lattices));
    }

    private Part runPasses(Corpus corpus, FrontEndRunner runner, Skips skips, Consumer<Lattice> lattices) {
        Reporter reporter = settings.reporter();
        Map<String, Decoded> results = new ConcurrentSkipListMap<>();

        try (TrainingContext context =
                TrainingContext.of(corpus, model.frontEnd().sampleRate(), runner, skips)) {
            FeatureSet features = context.store().features(model.frontEnd());
            long frames =
                    features.utterances().stream().mapToLong(features::frames).sum();
            try (Progress progress = reporter.start("Decoding", frames * (1 + rounds()))) {
                Passes passes = new Passes(skips, progress, result -> {
                    lattices.accept(result.lattice());
                    results.put(result.lattice().id(), new Decoded(search.words(result.lattice()), result.complete()));
                });
                if (rounds() == 0) {
                    passes.finish(model, features.utterances(), context);
                } else {
                    context.forEachSpeaker(features.utterances(), model.frontEnd(), passes::adaptAndFinish);
                }
            }
            Map<String, Double> seconds =
                    features.utterances().stream().collect(Collectors.toMap(Utterance::id, features::seconds));
            return new Part(results, seconds, skips.toList(), context.warnings().toList());
        }
    }

    private Recognition join(Corpus corpus, List<Part> parts, Skips skips) {
        Map<String, Decoded> results = new TreeMap<>();
        Map<String, Double> seconds = new HashMap<>();
        AdaptationWarnings warnings = new AdaptationWarnings();
        for (Part part : parts) {
            results.putAll(part.results());
            seconds.putAll(part.seconds());
            part.skipped().forEach(skips::add);
            part.warnings().forEach(warnings::add);
        }
        warnings.report(settings.reporter());
        if (results.isEmpty()) {
            throw skips.failure("No utterance can be decoded");
        }
        warnOfPartialPaths(results);
        List<Transcript> transcripts = corpus.utterances().stream()
                .map(u -> new Transcript(
                        u.id(), results.getOrDefault(u.id(), Decoded.NOTHING).words()))
                .toList();
        return new Recognition(transcripts, skips.toList(), seconds);
    }

    private int rounds() {
        return model.adaptation().isEmpty() && plan.adaptation().adapters().isEmpty()
                ? 0
                : plan.adaptation().rounds();
    }

    /** The passes over the speech. Only the last gives results, and only its failures count. */
    private final class Passes {
        private final Skips skips;
        private final Progress progress;
        private final Consumer<Decoder.Result> results;

        Passes(Skips skips, Progress progress, Consumer<Decoder.Result> results) {
            this.skips = skips;
            this.progress = progress;
            this.results = results;
        }

        /** Each round starts from the trained model again, since earlier rounds adapted to worse hypotheses. */
        void adaptAndFinish(List<Utterance> speaker, TrainingContext context) {
            Model adapted = model;
            for (int round = 0; round < rounds(); round++) {
                Map<String, List<String>> hypotheses = new ConcurrentHashMap<>();
                run(
                        adapted,
                        speaker,
                        context,
                        new Skips(Reporter.SILENT),
                        result -> hypotheses.put(result.lattice().id(), best(result)));
                hypotheses.values().removeIf(List.of(DecodingPlan.REJECTED)::equals);
                List<Utterance> transcribed = speaker.stream()
                        .flatMap(u -> Stream.ofNullable(hypotheses.get(u.id())).map(u::withWords))
                        .toList();
                adapted = transcribed.isEmpty()
                        ? model
                        : new SpeakerAdaptation(context)
                                .adapt(model, plan.adaptation().adapters(), transcribed)
                                .orElse(model);
            }
            finish(adapted, speaker, context);
        }

        void finish(Model scored, List<Utterance> utterances, TrainingContext context) {
            run(scored, utterances, context, skips, results);
        }

        private void run(
                Model scored,
                List<Utterance> utterances,
                TrainingContext context,
                Skips failures,
                Consumer<Decoder.Result> sink) {
            Search own = scored.mixtures().equals(model.mixtures()) ? search : search.scoring(scored);
            FeatureSet unadapted = context.store().features(model.frontEnd());
            FeatureSet features = context.store().features(scored.frontEnd());
            new WorkerThreads(context.settings().threads()).forEach(utterances.size(), index -> {
                Utterance utterance = utterances.get(index);
                failures.attempt(
                                utterance.id(),
                                () -> own.decode(
                                        utterance.id(), features.features(utterance), features.speaker(utterance)))
                        .ifPresent(sink);
                progress.advance(unadapted.frames(utterance));
            });
        }

        private List<String> best(Decoder.Result result) {
            return new Transcript(
                            "", services.lattices().bestPath(result.lattice()).words())
                    .texts();
        }
    }

    private void warnOfPartialPaths(Map<String, Decoded> results) {
        List<String> partial = results.entrySet().stream()
                .filter(e -> !e.getValue().complete())
                .map(Map.Entry::getKey)
                .toList();
        if (!partial.isEmpty()) {
            settings.reporter()
                    .warn("In " + Listing.count(partial.size(), "utterance")
                            + " no path reached the end of a sentence, so the best partial one is given: "
                            + Listing.of(partial)
                            + ". The audio may be cut short, or the beam too narrow.");
        }
    }
}
