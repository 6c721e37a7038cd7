package dev.syrinx.cli;

import dev.syrinx.api.Settings;
import dev.syrinx.api.cluster.Executor;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.report.SyrinxException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag of the commands that can work on a cluster. */
final class ExecutorFlag implements SettingsFlag {
    private static final String SPARK = "spark";

    @Option(
            names = "--executor",
            paramLabel = "SPEC",
            order = 55,
            description = "Where the work is done: threads (the default), or spark:master=URL.")
    private @Nullable String written;

    @Override
    public Settings apply(Settings settings) {
        return written == null ? settings : settings.withExecutor(Spec.parse(written));
    }

    /** Refuses an executor that is not there, or its options, before any work is done. */
    static void check(Engine engine) {
        Spec spec = engine.settings().executor();
        if (spec.name().equals(SPARK) && !engine.services().has(Executor.class, SPARK)) {
            throw new SyrinxException("The Spark executor is optional, and is not installed. To build it, run"
                    + " 'mvn -Pspark -DskipTests package' in a checkout of Syrinx, which downloads about 230 MB."
                    + " docs/guide/clusters.md says how to add it to an installation.");
        }
        engine.services().configure(Executor.class, spec);
    }
}
