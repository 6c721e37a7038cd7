package dev.syrinx.cli;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.io.OutputFolder;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.cli.plugins.PluginTemplate;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "new", description = "Write a Maven project with a small working plugin and its tests.")
final class NewPluginCommand extends EngineCommand {
    @Parameters(index = "0", paramLabel = "KIND", description = "frontend, units, decoder, rescorer, scorer or lm.")
    private String kind;

    @Parameters(
            index = "1",
            paramLabel = "NAME",
            description = "What users will call it: lower-case letters, digits and hyphens.")
    private String name;

    @Option(names = "--out", paramLabel = "DIR", description = "A new folder. Default: NAME.")
    private @Nullable Path folder;

    @Override
    void run(Engine engine, PrintWriter out) {
        PluginTemplate template = PluginTemplate.named(kind);
        if (!name.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*")) {
            throw new UsageException("'" + name
                    + "' cannot name a plugin. Use a lower-case letter, then letters, digits and hyphens, as in my-"
                    + kind + ".");
        }
        if (template.isTaken(name, engine.plugins())) {
            throw new UsageException(
                    "The name '" + name + "' is taken. Choose one that 'syrinx plugins' does not list.");
        }
        Path project = folder == null ? Path.of(name) : folder;
        OutputFolder.create(
                project, temporary -> template.write(name, engine.plugins().classPath(), temporary));
        out.println("Wrote " + project + ". Run 'mvn verify' there; its README.md says how to try the plugin.");
    }
}
