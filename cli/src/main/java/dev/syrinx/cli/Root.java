package dev.syrinx.cli;

import static picocli.CommandLine.ScopeType.INHERIT;

import dev.syrinx.api.Settings;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.engine.PluginFolders;
import dev.syrinx.api.kernel.KernelChoice;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.cli.plugins.InstalledPlugins;
import dev.syrinx.cli.print.Console;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;

/** The flags that all {@link Commands} take. */
@Command(
        name = "syrinx",
        description = "Trains and runs GMM-HMM speech recognisers. To see it work, try 'syrinx demo'.",
        scope = INHERIT,
        versionProvider = Root.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        synopsisSubcommandLabel = "COMMAND")
final class Root {
    /** Puts these flags after a command's own in its help. */
    private static final int LAST = 100;

    @Option(
            names = "--threads",
            paramLabel = "N",
            scope = INHERIT,
            order = LAST,
            description = "Threads to use. Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            scope = INHERIT,
            order = LAST + 1,
            description = "A further plugin, or a folder of them; also $SYRINX_PLUGINS.")
    private List<Path> plugins = new ArrayList<>();

    @Option(
            names = "--kernel",
            paramLabel = "KIND",
            scope = INHERIT,
            order = LAST + 2,
            description = "auto (the default), simd or scalar.")
    private KernelChoice kernel = KernelChoice.AUTO;

    @Option(
            names = {"-q", "--quiet"},
            scope = INHERIT,
            order = LAST + 3,
            description = "Show only results, warnings and errors.")
    private boolean quiet;

    @Option(
            names = {"-v", "--verbose"},
            scope = INHERIT,
            order = LAST + 4,
            description = "Show details, and where errors arise.")
    boolean verbose;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = INHERIT,
            order = LAST + 5,
            description = "Show this help.")
    boolean help;

    @Option(
            names = "--version",
            versionHelp = true,
            scope = INHERIT,
            order = LAST + 6,
            description = "Show the version.")
    boolean version;

    /** Whether standard error is a terminal, which the launcher finds out. */
    boolean terminal() {
        return Boolean.getBoolean("syrinx.terminal");
    }

    Settings settings(PrintWriter err) {
        Reporter.Level least = verbose ? Reporter.Level.DETAIL : quiet ? Reporter.Level.WARNING : Reporter.Level.INFO;
        Settings settings = Settings.defaults()
                .withInstalledPlugins(false)
                .withThreads(threads)
                .withKernel(kernel)
                .withReporter(new Console(err, least, terminal()));
        Stream<Path> bundled = InstalledPlugins.bundledFolder().stream();
        for (Path folder : Stream.of(bundled, plugins.stream(), PluginFolders.ofUser().stream())
                .flatMap(folders -> folders)
                .toList()) {
            settings = settings.withPlugins(folder);
        }
        return settings;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String release =
                    Objects.requireNonNullElse(Root.class.getPackage().getImplementationVersion(), "unpackaged");
            return new String[] {
                "syrinx " + release + " (API " + Syrinx.API_VERSION + ", Java " + Runtime.version() + ")"
            };
        }
    }
}
