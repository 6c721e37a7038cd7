package dev.syrinx.cli;

import dev.syrinx.api.engine.Plugins;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Option;
import dev.syrinx.core.base.plugin.ExtensionKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Writes the manual's lists of commands and options from their declarations. */
final class Reference {
    private static final String MADE = "\n\nThis page is generated from the declarations;"
            + " [Architecture](../extending/architecture.md#working-on-syrinx) says how. ";

    private Reference() {}

    static String commands() {
        CommandSpec root = Commands.whole().getCommandSpec();
        StringBuilder page = new StringBuilder("# Reference: commands" + MADE
                + "[Installing and running](../start/installing.md) gives the rules that they share.\n");
        page.append("\n## Every command\n").append(flags(root));
        root.subcommands().values().forEach(command -> describe(command.getCommandSpec(), page));
        return page.toString();
    }

    /** Options that several extensions declare alike are described once, and named by the others. */
    static String options(Plugins registry) {
        StringBuilder page = new StringBuilder(
                "# Reference: extensions and their options" + MADE + "`syrinx plugins show NAME` prints the same.\n"
                        + "The options of the Spark executor are in [Clusters](../guide/clusters.md#spark).\n");
        Map<String, String> firstWith = new HashMap<>();
        for (ExtensionKind kind : ExtensionKind.values()) {
            if (kind != ExtensionKind.PASS
                    && kind != ExtensionKind.SURVEY
                    && kind != ExtensionKind.JOB_READER
                    && kind != ExtensionKind.TOOL
                    && kind != ExtensionKind.UNIT_MODEL_READER
                    && kind != ExtensionKind.EXECUTOR) {
                page.append("\n## ")
                        .append(kind.label().substring(0, 1).toUpperCase(Locale.ROOT))
                        .append(kind.label().substring(1))
                        .append('\n');
                registry.entries().stream()
                        .filter(entry -> entry.kind().equals(kind.label()))
                        .forEach(entry -> describe(entry.extension(), firstWith, page));
            }
        }
        return page.toString();
    }

    private static void describe(CommandSpec command, StringBuilder page) {
        String operands = command.positionalParameters().stream()
                .map(operand -> " " + operand.paramLabel() + (operand.isMultiValue() ? "..." : ""))
                .collect(Collectors.joining());
        page.append("\n## ")
                .append(command.qualifiedName())
                .append(operands)
                .append("\n\n")
                .append(String.join(" ", command.usageMessage().description()))
                .append('\n')
                .append(flags(command));
        command.subcommands().values().forEach(below -> describe(below.getCommandSpec(), page));
    }

    private static String flags(CommandSpec command) {
        List<String> rows = new ArrayList<>();
        command.positionalParameters()
                .forEach(operand ->
                        rows.add(row("`" + operand.paramLabel() + "`", String.join(" ", operand.description()))));
        command.options().stream()
                .filter(option -> !option.inherited() && !option.hidden())
                .sorted(Comparator.comparingInt(CommandLine.Model.OptionSpec::order))
                .forEach(option -> rows.add(row(
                        "`" + option.longestName() + (option.arity().max() > 0 ? " " + option.paramLabel() : "") + "`",
                        (option.required() ? "Required. " : "")
                                + (option.negatable()
                                        ? "Turned off by `--no"
                                                + option.longestName().substring(1) + "`. "
                                        : "")
                                + String.join(" ", option.description()))));
        return rows.isEmpty() ? "" : "\n| | |\n| --- | --- |\n" + String.join("", rows);
    }

    private static void describe(NamedExtension extension, Map<String, String> firstWith, StringBuilder page) {
        page.append("\n**`")
                .append(extension.name())
                .append("`** ")
                .append(extension.summary())
                .append('\n');
        StringBuilder rows = new StringBuilder();
        Map<String, List<String>> shared = new LinkedHashMap<>();
        for (Option<?> option : extension.options()) {
            String row = row(
                    "`" + option.name() + "`",
                    option.defaultText().map(text -> "`" + text + "`").orElse("required"),
                    option.type(),
                    option.help());
            String first = firstWith.putIfAbsent(row, extension.name());
            if (first == null || first.equals(extension.name())) {
                rows.append(row);
            } else {
                shared.computeIfAbsent(first, absent -> new ArrayList<>()).add("`" + option.name() + "`");
            }
        }
        shared.forEach((first, names) -> page.append("As for `")
                .append(first)
                .append("`: ")
                .append(String.join(", ", names))
                .append(".\n"));
        page.append(rows.isEmpty() ? "" : "\n| Option | Default | Values | |\n| --- | --- | --- | --- |\n" + rows);
    }

    private static String row(String... cells) {
        return Stream.of(cells)
                .map(cell -> cell.replace("|", "\\|").replace("<", "&lt;"))
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
