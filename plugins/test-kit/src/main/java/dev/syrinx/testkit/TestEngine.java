package dev.syrinx.testkit;

import dev.syrinx.api.Settings;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.report.Reporter;
import java.nio.file.Path;
import java.util.Objects;

/** Opens the engine on the plugin jars that the build has packaged, loaded through PF4J as any user's are. */
public final class TestEngine {
    private TestEngine() {}

    /** Settings for the folder in the system property {@code syrinx.plugins}, with a cache in the build's folder. */
    public static Settings settings() {
        String folder = Objects.requireNonNull(System.getProperty("syrinx.plugins"), "syrinx.plugins is not set");
        return Settings.defaults().withPlugins(Path.of(folder)).withCache(Path.of("target", "cache"));
    }

    public static Syrinx open() {
        return Syrinx.open(settings());
    }

    public static Syrinx open(Reporter reporter) {
        return Syrinx.open(settings().withReporter(reporter));
    }
}
