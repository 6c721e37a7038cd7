package dev.syrinx.api;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.kernel.KernelChoice;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * How the engine runs and how it reads audio.
 *
 * @param pluginFolders searched for jars, in order
 * @param cache where features spill to disk
 * @param channel the channel to use, from 1; empty to mix all down
 * @param sampleRate the rate in hertz for a new front end; empty for the corpus's commonest. A model has its own.
 * @param allowCommands whether a corpus may run shell commands to get its audio or features
 * @param executor names where training, decoding, aligning and rescoring are done, as in {@code spark:master=URL}
 */
public record Settings(
        List<Path> pluginFolders,
        int threads,
        KernelChoice kernel,
        Reporter reporter,
        Path cache,
        OptionalInt channel,
        OptionalInt sampleRate,
        boolean allowCommands,
        GivenFeatures features,
        Spec executor) {
    /** The executor that uses this machine's cores. */
    public static final Spec THREADS = Spec.named("threads");

    public Settings {
        pluginFolders = List.copyOf(pluginFolders);
        if (threads < 1) {
            throw new UsageException("The number of threads must be at least 1.");
        }
        if (channel.orElse(1) < 1) {
            throw new UsageException("Channels are counted from 1.");
        }
        if (sampleRate.isPresent() && (sampleRate.getAsInt() < 1000 || sampleRate.getAsInt() > 384_000)) {
            throw new UsageException("The sample rate must be from 1000 to 384000 Hz.");
        }
    }

    /** No plugins, every core, no messages, and the cache in {@code $SYRINX_CACHE} or else the user's cache folder. */
    public static Settings defaults() {
        Path cache = variable("SYRINX_CACHE")
                .or(() -> variable("XDG_CACHE_HOME").map(home -> home.resolve("syrinx")))
                .orElse(Path.of(System.getProperty("user.home"), ".cache", "syrinx"));
        int cores = Runtime.getRuntime().availableProcessors();
        OptionalInt unset = OptionalInt.empty();
        return new Settings(
                List.of(),
                cores,
                KernelChoice.AUTO,
                Reporter.SILENT,
                cache,
                unset,
                unset,
                false,
                GivenFeatures.NONE,
                THREADS);
    }

    /** Adds a folder of plugins. */
    public Settings withPlugins(Path folder) {
        List<Path> folders =
                Stream.concat(pluginFolders.stream(), Stream.of(folder)).toList();
        return new Settings(
                folders, threads, kernel, reporter, cache, channel, sampleRate, allowCommands, features, executor);
    }

    public Settings withThreads(int count) {
        return new Settings(
                pluginFolders, count, kernel, reporter, cache, channel, sampleRate, allowCommands, features, executor);
    }

    public Settings withKernel(KernelChoice choice) {
        return new Settings(
                pluginFolders,
                threads,
                choice,
                reporter,
                cache,
                channel,
                sampleRate,
                allowCommands,
                features,
                executor);
    }

    public Settings withReporter(Reporter listener) {
        return new Settings(
                pluginFolders,
                threads,
                kernel,
                listener,
                cache,
                channel,
                sampleRate,
                allowCommands,
                features,
                executor);
    }

    public Settings withCache(Path folder) {
        return new Settings(
                pluginFolders,
                threads,
                kernel,
                reporter,
                folder,
                channel,
                sampleRate,
                allowCommands,
                features,
                executor);
    }

    public Settings withChannel(int number) {
        return new Settings(
                pluginFolders,
                threads,
                kernel,
                reporter,
                cache,
                OptionalInt.of(number),
                sampleRate,
                allowCommands,
                features,
                executor);
    }

    public Settings withSampleRate(int hertz) {
        return new Settings(
                pluginFolders,
                threads,
                kernel,
                reporter,
                cache,
                channel,
                OptionalInt.of(hertz),
                allowCommands,
                features,
                executor);
    }

    public Settings withCommandsAllowed(boolean allowed) {
        return new Settings(
                pluginFolders, threads, kernel, reporter, cache, channel, sampleRate, allowed, features, executor);
    }

    public Settings withFeatures(GivenFeatures given) {
        return new Settings(
                pluginFolders, threads, kernel, reporter, cache, channel, sampleRate, allowCommands, given, executor);
    }

    public Settings withExecutor(Spec other) {
        return new Settings(
                pluginFolders, threads, kernel, reporter, cache, channel, sampleRate, allowCommands, features, other);
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    }
}
