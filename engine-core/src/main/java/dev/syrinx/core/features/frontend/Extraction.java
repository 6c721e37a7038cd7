package dev.syrinx.core.features.frontend;

import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.Scratch;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.core.features.stored.PrecomputedInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of a chain over a corpus. Stages stay pending until one must see other utterances, to be fitted or to adapt
 * to a speaker; then the pending ones are run on all cores and their output goes to disk. So all cores are used however
 * few speakers there are, and no stage runs twice.
 */
final class Extraction implements AutoCloseable {
    /** Gives an utterance's first features, by running the stages on audio or by reading precomputed ones. */
    private BiFunction<Utterance, Stages, Features> analysis;

    private final WorkerThreads workers;
    private final Scratch scratch;
    private final Reporter reporter;
    private final Skips skipped;
    private final List<FrontEnd.Link> links = new ArrayList<>();
    private final Map<String, Speaker> speakers = new ConcurrentHashMap<>();
    private List<Utterance> utterances;
    private final List<Function<Utterance, Stages.Step>> pending = new ArrayList<>();
    private @Nullable FeatureFile file;

    /** The earlier features from which the run resumes. Their owner closes them. */
    private @Nullable FeatureFile borrowed;

    Extraction(Corpus corpus, BiFunction<Utterance, Stages, Features> analysis, Settings settings, Skips skipped) {
        this.analysis = analysis;
        this.skipped = skipped;
        workers = new WorkerThreads(settings.threads());
        scratch = new Scratch(settings.cache());
        reporter = settings.reporter();
        utterances = corpus.utterances();
    }

    /** Starts from precomputed features instead of audio. */
    void startFrom(PrecomputedInput input) {
        analysis = (utterance, stages) -> input.features().apply(utterance);
        links.addAll(input.links());
    }

    /** Resumes from features that an earlier run computed. At least one stage must follow. */
    void resume(FeatureSet earlier) {
        borrowed = earlier.file();
        file = borrowed;
        links.addAll(earlier.links());
        utterances.forEach(utterance -> speakers.put(utterance.id(), earlier.speaker(utterance)));
    }

    /** The output of the stages so far. */
    FittingData fittingData(
            OptionalInt sampleRate, Services services, Supplier<Chain> usual, Bootstrapper bootstrapper) {
        FeatureFile features = flush();
        return new FittingFeatures(
                new FeatureSet(links, utterances, speakers, features, false),
                utterances,
                sampleRate,
                workers.threads(),
                services,
                usual,
                bootstrapper);
    }

    /** Adds a stage that is applied, and is not part of the front end. */
    void addCondition(Spec spec, Processor processor) {
        pending.add(utterance -> new Stages.Step(spec, processor));
    }

    /** Adds a stage. Each version that it has for speakers is created once. */
    void append(FrontEnd.Link link, Function<FrontEnd.Link, Processor> creator) {
        Map<FrontEnd.Link, Stages.Step> versions = new HashMap<>();
        Map<String, Stages.Step> bySpeaker = new HashMap<>();
        for (Utterance utterance : utterances) {
            bySpeaker.computeIfAbsent(
                    utterance.speakerKey(),
                    speaker -> versions.computeIfAbsent(
                            link.forSpeaker(speaker),
                            version -> new Stages.Step(version.spec(), creator.apply(version))));
        }
        Function<Utterance, Stages.Step> step =
                utterance -> Objects.requireNonNull(bySpeaker.get(utterance.speakerKey()));
        if (versions.values().stream().anyMatch(version -> version.processor() instanceof Processor.PerSpeaker)) {
            adapt(step);
        }
        links.add(link);
        pending.add(step);
    }

    /** Hands the features over to the caller, who closes them. */
    FeatureSet finish() {
        FeatureFile features = flush();
        file = null;
        return new FeatureSet(links, utterances, speakers, features, true);
    }

    @Override
    public void close() {
        release(file);
    }

    private void release(@Nullable FeatureFile features) {
        if (features != null && !features.equals(borrowed)) {
            features.close();
        }
    }

    private void adapt(Function<Utterance, Stages.Step> step) {
        FeatureFile features = flush();
        List<List<Utterance>> groups = Corpus.of(utterances).bySpeaker();
        workers.forEach(groups.size(), index -> {
            List<Utterance> group = groups.get(index);
            Processor.PerSpeaker stage =
                    (Processor.PerSpeaker) step.apply(group.get(0)).processor();
            Speaker adapted = stage.adapt(speakerOf(group.get(0)), features.lazily(group));
            group.forEach(utterance -> speakers.put(utterance.id(), adapted));
        });
    }

    private FeatureFile flush() {
        FeatureFile input = file;
        if (input != null && pending.isEmpty()) {
            return input;
        }
        FeatureFile output = new FeatureFile(scratch);
        file = output;
        try (Progress progress = reporter.start(input == null ? "Reading speech" : "Features", utterances.size())) {
            workers.forEach(utterances.size(), index -> {
                Utterance utterance = utterances.get(index);
                skipped.attempt(utterance.id(), () -> compute(utterance, input))
                        .ifPresent(features -> output.put(utterance.id(), features));
                progress.advance(1);
            });
        } finally {
            release(input);
        }
        pending.clear();
        utterances = utterances.stream()
                .filter(utterance -> output.contains(utterance.id()))
                .toList();
        if (utterances.isEmpty()) {
            throw skipped.failure("No utterance can be used");
        }
        return output;
    }

    private Features compute(Utterance utterance, @Nullable FeatureFile input) {
        Stages stages =
                new Stages(pending.stream().map(step -> step.apply(utterance)).toList());
        Features features = input == null ? analysis.apply(utterance, stages) : input.get(utterance.id());
        return stages.transform(features, speakerOf(utterance));
    }

    private Speaker speakerOf(Utterance utterance) {
        return speakers.getOrDefault(utterance.id(), Speaker.UNADAPTED);
    }
}
