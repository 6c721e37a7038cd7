package dev.syrinx.core.cluster;

import dev.syrinx.api.GivenFeatures;
import dev.syrinx.api.Settings;
import dev.syrinx.api.kernel.KernelChoice;
import dev.syrinx.api.report.Reporter;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/**
 * The driver's settings, as far as they hold on a worker.
 *
 * @param folder the driver's working folder, where the files that options name are found
 */
public record Setup(
        KernelChoice kernel,
        OptionalInt channel,
        OptionalInt sampleRate,
        boolean allowCommands,
        GivenFeatures features,
        Path folder) {
    static Setup of(Settings settings) {
        return new Setup(
                settings.kernel(),
                settings.channel(),
                settings.sampleRate(),
                settings.allowCommands(),
                settings.features(),
                Path.of(""));
    }

    public static Setup read(byte[] bytes) {
        return Wire.PLAIN.decode(bytes, Setup.class);
    }

    /** The cluster runs a call on each core, so the engine itself uses one. */
    public Settings settings(Path plugins, Path scratch, Reporter reporter) {
        return new Settings(
                List.of(plugins),
                1,
                kernel,
                reporter,
                scratch,
                channel,
                sampleRate,
                allowCommands,
                features,
                Settings.THREADS);
    }
}
