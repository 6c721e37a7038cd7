package dev.syrinx.core.run.cluster;

import dev.syrinx.api.GivenFeatures;
import dev.syrinx.api.Settings;
import dev.syrinx.api.kernel.KernelChoice;
import dev.syrinx.api.report.Reporter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The driver's settings, as far as they hold on a worker.
 *
 * @param folder the driver's working folder
 * @param featureCache the driver's cache, if first features are kept there
 */
public record Setup(
        KernelChoice kernel,
        OptionalInt channel,
        OptionalInt sampleRate,
        boolean allowCommands,
        GivenFeatures features,
        Path folder,
        Optional<Path> featureCache) {
    static Setup of(Settings settings, boolean keepFeatures) {
        return new Setup(
                settings.kernel(),
                settings.channel(),
                settings.sampleRate(),
                settings.commandsAllowed(),
                settings.features(),
                settings.workingFolder(),
                Optional.of(settings.cache()).filter(cache -> keepFeatures));
    }

    public static Setup read(byte[] bytes) {
        return Wire.PLAIN.decode(bytes, Setup.class);
    }

    /** The cluster runs a call on each core, so the engine itself uses one. */
    public Settings settings(Path plugins, Path scratch, Reporter reporter) {
        Settings settings = Settings.defaults()
                .withPlugins(plugins)
                .withThreads(1)
                .withKernel(kernel)
                .withReporter(reporter)
                .withCache(scratch)
                .withCommandsAllowed(allowCommands)
                .withFeatures(features)
                .withWorkingFolder(folder);
        settings = channel.isPresent() ? settings.withChannel(channel.getAsInt()) : settings;
        return sampleRate.isPresent() ? settings.withSampleRate(sampleRate.getAsInt()) : settings;
    }
}
