package dev.syrinx.core.training;

import dev.syrinx.api.Settings;
import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.pass.Executor;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.core.frontend.Bootstrapper;
import dev.syrinx.core.frontend.FeatureSet;
import dev.syrinx.core.frontend.FrontEndRunner;
import dev.syrinx.core.kernel.GaussianKernels;
import dev.syrinx.core.work.Skips;
import dev.syrinx.core.work.Workers;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** What the passes over a corpus, or over one speaker, share. Closing it frees the features. */
public record Workplace(
        FeatureStore store,
        Configured<Executor> executor,
        Settings settings,
        Services services,
        GaussianKernels kernels,
        Shortfalls shortfalls)
        implements AutoCloseable {
    /** For a corpus whose front end is already fitted. */
    public static Workplace of(
            Corpus corpus, FrontEnd frontEnd, FrontEndRunner runner, Skips skips, Supplier<GaussianKernels> kernels) {
        Settings settings = runner.settings();
        Services services = runner.services();
        Bootstrapper bootstrapper =
                new BootstrapTraining(Optional.empty(), TrainingPlan.THREADS, runner, settings, services, kernels);
        return new Workplace(
                new FeatureStore(corpus, frontEnd.sampleRate(), runner, bootstrapper, skips),
                services.configure(Executor.class, TrainingPlan.THREADS),
                settings,
                services,
                kernels.get(),
                new Shortfalls());
    }

    /** Gives each speaker a silent workplace, with as large a share of the threads as of the frames. */
    public void forEachSpeaker(
            List<Utterance> utterances, FrontEnd frontEnd, BiConsumer<List<Utterance>, Workplace> work) {
        FeatureSet features = store.features(frontEnd);
        ToLongFunction<List<Utterance>> frames =
                some -> some.stream().mapToLong(features::frames).sum();
        List<Utterance> usable = features.among(utterances);
        double framesPerThread = (double) frames.applyAsLong(usable) / settings.threads();
        // Ending with those who say least leaves no core waiting for long.
        List<List<Utterance>> speakers = Corpus.of(usable).bySpeaker().stream()
                .sorted(Comparator.comparingLong(frames).reversed())
                .toList();
        new Workers(settings.threads()).forEach(speakers.size(), index -> {
            List<Utterance> speaker = speakers.get(index);
            int threads = (int) Math.max(1, Math.round(frames.applyAsLong(speaker) / framesPerThread));
            Settings quiet = settings.withThreads(threads).withReporter(Reporter.SILENT);
            try (Workplace own = with(store.ofSpeaker(speaker, quiet), quiet)) {
                work.accept(speaker, own);
            }
        });
    }

    /** A silent workplace in which these utterances are all there is, so all their features are normalised alike. */
    Workplace apart(List<Utterance> utterances) {
        Settings quiet = settings.withReporter(Reporter.SILENT);
        return with(store.apart(utterances, quiet), quiet);
    }

    private Workplace with(FeatureStore other, Settings quiet) {
        return new Workplace(
                other, services.configure(Executor.class, TrainingPlan.THREADS), quiet, services, kernels, shortfalls);
    }

    @Override
    public void close() {
        store.close();
    }
}
