package dev.syrinx.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.Plugins;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEndPreset;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.report.TextTable;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.training.TrainingPreset;
import dev.syrinx.api.training.TrainingStage;
import dev.syrinx.cli.print.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "plugins",
        description = "List the front ends, unit models and other extensions; write or install a plugin.",
        subcommands = {
            PluginsCommand.Show.class,
            NewPluginCommand.class,
            PluginInstallCommands.Check.class,
            PluginInstallCommands.Install.class,
            PluginInstallCommands.Remove.class
        },
        synopsisSubcommandLabel = "[COMMAND]")
final class PluginsCommand extends EngineCommand {
    @Mixin
    private JsonFlag asJson;

    @Override
    void run(Engine engine, PrintWriter out) {
        Plugins registry = engine.plugins();
        if (asJson.given) {
            Json.printObject(out, json -> write(registry, json));
            return;
        }
        TextTable table = new TextTable().add("Kind", "Name", "Plugin", "Summary");
        registry.entries()
                .forEach(e -> table.add(
                        e.kind(), e.name(), e.plugin().id(), e.extension().summary()));
        table.print(out);
        out.println();
        out.println("'syrinx plugins show NAME' lists an extension's options.");
    }

    private static void write(Plugins registry, JsonGenerator json) throws IOException {
        Json.objects(json, "plugins", registry.loaded(), plugin -> {
            json.writeStringField("id", plugin.id());
            json.writeStringField("version", plugin.version());
            json.writeStringField("description", plugin.description());
            json.writeStringField("file", plugin.origin());
        });
        Json.objects(json, "extensions", registry.entries(), entry -> {
            json.writeStringField("kind", entry.kind());
            json.writeStringField("name", entry.name());
            json.writeStringField("plugin", entry.plugin().id());
            json.writeStringField("summary", entry.extension().summary());
            Json.objects(json, "options", entry.extension().options(), option -> {
                json.writeStringField("name", option.name());
                json.writeStringField("type", option.type());
                json.writeStringField("default", option.defaultText().orElse(null));
                json.writeStringField("help", option.help());
            });
        });
        Json.strings(json, "problems", registry.problems());
    }

    @Command(name = "show", description = "Show the options and defaults of an extension, or of all in a plugin.")
    static final class Show extends EngineCommand {
        @Parameters(paramLabel = "NAME", description = "An extension or a plugin.")
        private String name;

        @Override
        void run(Engine engine, PrintWriter out) {
            List<Plugins.Entry> all = engine.plugins().entries();
            List<Plugins.Entry> named = all.stream()
                    .filter(e -> e.name().equals(name) || e.plugin().id().equals(name))
                    .toList();
            if (named.isEmpty()) {
                throw UsageException.unknown(
                        "extension",
                        name,
                        all.stream()
                                .map(Plugins.Entry::name)
                                .distinct()
                                .sorted()
                                .toList());
            }
            for (Plugins.Entry entry : named) {
                out.printf(
                        "%s (%s, from %s %s)%n",
                        entry.name(),
                        entry.kind(),
                        entry.plugin().id(),
                        entry.plugin().version());
                out.println("  " + entry.extension().summary());
                meaning(entry.extension(), engine.services()).ifPresent(text -> out.println("  " + text));
                entry.extension()
                        .options()
                        .forEach(option -> out.printf(
                                "%n  %s (%s)%n      %s%n",
                                option.name()
                                        + option.defaultText()
                                                .map(value -> "=" + value)
                                                .orElse(", required"),
                                option.type(),
                                option.help()));
                out.println();
            }
        }

        private static Optional<String> meaning(NamedExtension extension, Services services) {
            if (extension instanceof TrainingPreset preset) {
                return Optional.of("It means " + preset.stages());
            }
            if (extension instanceof FrontEndPreset preset && preset.options().isEmpty()) {
                return Optional.of(
                        "It means " + preset.expand(Options.of(preset, Spec.named(preset.name())), services));
            }
            return usualChain(extension)
                    .filter(chain -> chain.specs().size() > 1)
                    .map(chain -> "Alone, it means " + chain);
        }

        private static Optional<Chain> usualChain(NamedExtension extension) {
            Spec alone = Spec.named(extension.name());
            if (extension instanceof FrontEndStage stage) {
                return Optional.of(stage.usualChain(alone));
            }
            return extension instanceof TrainingStage stage ? Optional.of(stage.usualChain(alone)) : Optional.empty();
        }
    }
}
