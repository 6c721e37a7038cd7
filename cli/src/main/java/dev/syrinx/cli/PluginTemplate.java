package dev.syrinx.cli;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.core.base.cache.Checksums;
import dev.syrinx.core.base.files.OutputFile;
import dev.syrinx.core.base.plugin.ExtensionKind;
import dev.syrinx.core.base.plugin.Registry;
import dev.syrinx.core.run.cluster.Libraries;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pf4j.Extension;

/** The projects that {@code plugins new} writes. Their files are resources, with {{placeholders}}. */
enum PluginTemplate {
    FRONTEND(ExtensionKind.FRONT_END, "frontend = [\"mfcc\", \"%s\"]", "SmoothingStage"),
    UNITS(ExtensionKind.TRAINING_STAGE, "units = [\"monophone\", \"%s\"]", "ChainStage", "Chains"),
    DECODER(ExtensionKind.DECODER, "decoder = [\"tree\", \"%s\"]", "BeamDecoder", "Search"),
    RESCORER(ExtensionKind.RESCORER, "rescore = [\"none\", \"%s\"]", "DurationRescorer");

    /** What commands and experiments read as something else. */
    private static final Set<String> RESERVED = Set.of("none", "clean", "auto", "mbr");

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

    private final ExtensionKind kind;
    private final String grid;
    private final String classes;

    /** The first class is the extension, and has a test. */
    PluginTemplate(ExtensionKind kind, String grid, String... classes) {
        this.kind = kind;
        this.grid = grid;
        this.classes = String.join(" ", classes);
    }

    static PluginTemplate named(String kind) {
        return Stream.of(values())
                .filter(template -> template.folder().equals(kind))
                .findFirst()
                .orElseThrow(() -> UsageException.unknown(
                        "kind of plugin",
                        kind,
                        Stream.of(values()).map(PluginTemplate::folder).toList()));
    }

    boolean isTaken(String name, Registry registry) {
        return RESERVED.contains(name)
                || registry.plugins().stream().anyMatch(plugin -> plugin.id().equals(name))
                || registry.entries().stream()
                        .anyMatch(entry -> entry.name().equals(name)
                                && (entry.kind() == kind
                                        || (this == UNITS && entry.kind() == ExtensionKind.UNIT_MODEL_READER)));
    }

    void write(String name, Path project) throws IOException {
        for (String file : List.of("pom.xml", "README.md", "compare.toml")) {
            copy(file, name, project.resolve(file));
        }
        copy("gitignore", name, project.resolve(".gitignore"));
        List<String> sources = TextReader.fields(classes);
        for (String type : sources) {
            copySource(type, name, project.resolve("src/main/java"));
        }
        copySource(sources.get(0) + "Test", name, project.resolve("src/test/java"));
    }

    private String folder() {
        return name().toLowerCase(Locale.ROOT);
    }

    private void copySource(String type, String name, Path root) throws IOException {
        copy(
                folder() + "/" + type + ".java.txt",
                name,
                root.resolve(packageOf(name).replace('.', '/')).resolve(type + ".java"));
    }

    private void copy(String resource, String name, Path file) throws IOException {
        try (InputStream in =
                Objects.requireNonNull(PluginTemplate.class.getResourceAsStream("templates/" + resource))) {
            String text = PLACEHOLDER
                    .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .replaceAll(found -> Matcher.quoteReplacement(valueOf(found.group(1), name)));
            OutputFile.at(file).writeText(out -> out.write(text));
        }
    }

    private String valueOf(String placeholder, String name) {
        return switch (placeholder) {
            case "name" -> name;
            case "package" -> packageOf(name);
            case "label" -> kind.label();
            case "grid" -> grid.replace("%s", name);
            case "version" -> Syrinx.API_VERSION;
            case "pf4j" -> Checksums.codeOf(Extension.class).toString().replaceFirst(".*pf4j-(.+)\\.jar", "$1");
            case "lib" -> xml(Checksums.codeOf(Syrinx.class).resolveSibling(""));
            case "plugins" -> xml(Root.bundledPlugins().orElseThrow());
            case "engine" ->
                Libraries.ofEngine().stream()
                        .map(jar -> "            <element>${syrinx.lib}/" + jar.getFileName() + "</element>")
                        .map(line -> line.replace("-" + Syrinx.API_VERSION + ".jar", "-${syrinx.version}.jar"))
                        .collect(Collectors.joining("\n"));
            default -> throw new IllegalArgumentException("No template knows " + placeholder);
        };
    }

    /** The ending keeps it from being a keyword. */
    private static String packageOf(String name) {
        return "example." + name.replace("-", "") + "plugin";
    }

    private static String xml(Path path) {
        return path.toAbsolutePath().toString().replace("&", "&amp;").replace("<", "&lt;");
    }
}
