package dev.syrinx.cli.plugins;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.cache.Checksums;
import dev.syrinx.api.engine.Plugins;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.io.Xml;
import dev.syrinx.api.report.UsageException;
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
public enum PluginTemplate {
    FRONTEND("front end", "frontend = [\"mfcc\", \"%s\"]", "RootCepstraStage"),
    UNITS("unit model", "units = [\"monophone\", \"%s\"]", "ChainStage", "Chains"),
    DECODER("decoder", "decoder = [\"tree\", \"%s\"]", "BeamDecoder", "Search"),
    RESCORER("rescorer", "rescore = [\"none\", \"%s\"]", "DurationRescorer"),
    SCORER(
            "scorer",
            "units = [\"monophone\", \"%s\"]",
            "NetworkScorer",
            "NetworkStage",
            "AlignedFrames",
            "CrossEntropy"),
    LM("language model", "lm = [\"ngram:order=2\", \"%s\"]", "RepeatModelExtension", "RepeatModel");

    /** What commands and experiments read as something else. */
    private static final Set<String> RESERVED = Set.of("none", "clean", "auto", "mbr");

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

    private final String kind;
    private final String grid;
    private final String classes;

    /** The first class is the extension, and has a test. */
    PluginTemplate(String kind, String grid, String... classes) {
        this.kind = kind;
        this.grid = grid;
        this.classes = String.join(" ", classes);
    }

    public static PluginTemplate named(String kind) {
        return Stream.of(values())
                .filter(template -> template.folder().equals(kind))
                .findFirst()
                .orElseThrow(() -> UsageException.unknown(
                        "kind of plugin",
                        kind,
                        Stream.of(values()).map(PluginTemplate::folder).toList()));
    }

    public boolean isTaken(String name, Plugins registry) {
        return RESERVED.contains(name)
                || registry.loaded().stream().anyMatch(plugin -> plugin.id().equals(name))
                || registry.entries().stream()
                        .anyMatch(entry ->
                                entry.name().equals(name) && kindsWithItsName().contains(entry.kind()));
    }

    /** The kinds of extension that the project has, or among which commands look for it. */
    private Set<String> kindsWithItsName() {
        return switch (this) {
            case UNITS -> Set.of(kind, "unit model reader");
            case SCORER -> Set.of(kind, UNITS.kind);
            case LM, RESCORER -> Set.of(LM.kind, RESCORER.kind, "on-demand language model");
            default -> Set.of(kind);
        };
    }

    public void write(String name, List<Path> classPath, Path folder) throws IOException {
        Project project = new Project(name, classPath);
        for (String file : List.of("pom.xml", "README.md", "compare.toml")) {
            copy(file, project, folder.resolve(file));
        }
        copy("gitignore", project, folder.resolve(".gitignore"));
        List<String> sources = TextReader.fields(classes);
        for (String type : sources) {
            copySource(type, project, folder.resolve("src/main/java"));
        }
        copySource(sources.get(0) + "Test", project, folder.resolve("src/test/java"));
    }

    /** The new plugin's name, and the jars that its tests need to open an engine. */
    private record Project(String name, List<Path> classPath) {}

    private String folder() {
        return name().toLowerCase(Locale.ROOT);
    }

    private void copySource(String type, Project project, Path root) throws IOException {
        copy(
                folder() + "/" + type + ".java.txt",
                project,
                root.resolve(packageOf(project.name()).replace('.', '/')).resolve(type + ".java"));
    }

    private void copy(String resource, Project project, Path file) throws IOException {
        try (InputStream in =
                Objects.requireNonNull(PluginTemplate.class.getResourceAsStream("templates/" + resource))) {
            String text = PLACEHOLDER
                    .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .replaceAll(found -> Matcher.quoteReplacement(valueOf(found.group(1), project)));
            OutputFile.at(file).writeText(out -> out.write(text));
        }
    }

    private String valueOf(String placeholder, Project project) {
        String name = project.name();
        return switch (placeholder) {
            case "name" -> name;
            case "package" -> packageOf(name);
            case "label" -> kind;
            case "grid" -> grid.replace("%s", name);
            case "version" -> Syrinx.API_VERSION;
            case "pf4j" -> Checksums.codeOf(Extension.class).toString().replaceFirst(".*pf4j-(.+)\\.jar", "$1");
            case "lib" -> xml(lib());
            case "sdk" -> xml(lib().resolveSibling("sdk"));
            case "sdkUrl" -> Xml.escape(lib().resolveSibling("sdk").toUri().toString());
            case "plugins" -> xml(InstalledPlugins.bundledFolder().orElseThrow());
            case "engine" ->
                project.classPath().stream()
                        .map(jar -> "            <element>${syrinx.lib}/" + jar.getFileName() + "</element>")
                        .map(line -> line.replace("-" + Syrinx.API_VERSION + ".jar", "-${syrinx.version}.jar"))
                        .collect(Collectors.joining("\n"));
            default -> throw new IllegalArgumentException("No template knows " + placeholder);
        };
    }

    private static Path lib() {
        return Checksums.codeOf(Syrinx.class).resolveSibling("");
    }

    /** The ending keeps it from being a keyword. */
    private static String packageOf(String name) {
        return "example." + name.replace("-", "") + "plugin";
    }

    private static String xml(Path path) {
        return Xml.escape(path.toAbsolutePath().toString());
    }
}
