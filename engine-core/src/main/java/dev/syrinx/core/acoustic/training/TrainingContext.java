package dev.syrinx.core.acoustic.training;

import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.pass.Tally;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.core.features.frontend.FeatureSet;
import dev.syrinx.core.features.frontend.FrontEndRunner;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * The speech of one partition, or of one speaker, in this process. Closing it frees the features.
 *
 * @param warnings receives the shortfalls of adapters
 */
public record TrainingContext(FeatureStore store, Settings settings, Services services, AdaptationWarnings warnings)
        implements TrainingBackend, AutoCloseable {

    /** Utterances that give no features are added to {@code skips}. */
    public static TrainingContext of(Corpus corpus, int sampleRate, FrontEndRunner runner, Skips skips) {
        return new TrainingContext(
                new FeatureStore(corpus, sampleRate, runner, skips),
                runner.settings(),
                runner.services(),
                new AdaptationWarnings());
    }

    @Override
    public TrainingFeatures trainingFeatures(FrontEnd frontEnd) {
        return store.trainingFeatures(frontEnd);
    }

    @Override
    public FittingData view(FrontEnd frontEnd, List<Utterance> utterances) {
        return store.view(frontEnd, utterances);
    }

    @Override
    public <T extends Tally<T>> Total<T> sum(PassTask task, Supplier<T> tallies) {
        return new PassRun<>(store.segmented(task), tallies, this).run();
    }

    /** The front end of each speaker whom the adapter could adapt to the model. */
    Map<String, FrontEnd> adapt(Model model, Spec adapter, List<Utterance> utterances) {
        Map<String, FrontEnd> adapted = new ConcurrentSkipListMap<>();
        forEachSpeaker(
                utterances,
                model.frontEnd(),
                (own, context) -> new SpeakerAdaptation(context)
                        .frontEnd(model, adapter, own)
                        .ifPresent(frontEnd -> adapted.put(own.get(0).speakerKey(), frontEnd)));
        return adapted;
    }

    /**
     * Runs the work for each speaker, in a context that reports nothing and has threads in proportion to its frames.
     */
    public void forEachSpeaker(
            List<Utterance> utterances, FrontEnd frontEnd, BiConsumer<List<Utterance>, TrainingContext> work) {
        FeatureSet features = store.features(frontEnd);
        ToLongFunction<List<Utterance>> frames =
                some -> some.stream().mapToLong(features::frames).sum();
        List<Utterance> usable = features.usable(utterances);
        double framesPerThread = (double) frames.applyAsLong(usable) / settings.threads();
        // Starting with the longest keeps cores from idling at the end.
        List<List<Utterance>> speakers = Corpus.of(usable).bySpeaker().stream()
                .sorted(Comparator.comparingLong(frames).reversed())
                .toList();
        new WorkerThreads(settings.threads()).forEach(speakers.size(), index -> {
            List<Utterance> speaker = speakers.get(index);
            int threads = (int) Math.max(1, Math.round(frames.applyAsLong(speaker) / framesPerThread));
            Settings quiet = settings.withThreads(threads).withReporter(Reporter.SILENT);
            try (TrainingContext own = with(store.ofSpeaker(speaker, quiet), quiet)) {
                work.accept(speaker, own);
            }
        });
    }

    /** A context that reports nothing and has only these utterances, so that they are normalised among themselves. */
    TrainingContext restrictedTo(List<Utterance> utterances) {
        Settings quiet = settings.withReporter(Reporter.SILENT);
        return with(store.restrictedTo(utterances, quiet), quiet);
    }

    private TrainingContext with(FeatureStore other, Settings quiet) {
        return new TrainingContext(other, quiet, services, warnings);
    }

    @Override
    public void close() {
        store.close();
    }
}
