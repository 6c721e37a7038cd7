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
import dev.syrinx.core.frontend.FrontEndRunner;
import dev.syrinx.core.kernel.GaussianKernels;
import dev.syrinx.core.work.Skips;
import dev.syrinx.core.work.Workers;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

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

    /** Gives each speaker a workplace. Speakers share the threads out, so that one alone still has them all. */
    public void forEachSpeaker(List<Utterance> utterances, BiConsumer<List<Utterance>, Workplace> work) {
        // Ending with those who say least leaves no core waiting for long.
        List<List<Utterance>> speakers = Corpus.of(utterances).bySpeaker().stream()
                .sorted(Comparator.comparingInt(speaker -> -speaker.size()))
                .toList();
        int threads = (settings.threads() + speakers.size() - 1) / speakers.size();
        new Workers(settings.threads()).forEach(speakers.size(), index -> {
            try (Workplace own = within(speakers.get(index), threads)) {
                work.accept(speakers.get(index), own);
            }
        });
    }

    /** A silent workplace for some utterances of one speaker, which borrows the features that are here. */
    Workplace within(List<Utterance> utterances, int threads) {
        Settings quiet = settings.withThreads(threads).withReporter(Reporter.SILENT);
        return new Workplace(
                store.within(utterances, quiet),
                services.configure(Executor.class, TrainingPlan.THREADS),
                quiet,
                services,
                kernels,
                shortfalls);
    }

    @Override
    public void close() {
        store.close();
    }
}
