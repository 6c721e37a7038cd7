package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual agrees with the code, and with itself. */
class ManualIT {
    private static final Path CHECKOUT = Path.of(System.getProperty("syrinx.checkout"));
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)]*))?\\)");

    @Test
    void theReferenceIsWhatTheDeclarationsSay() throws IOException {
        try (Engine engine = Engine.open(TestEngine.settings())) {
            Map<String, String> pages =
                    Map.of("commands.md", Reference.commands(), "options.md", Reference.options(engine.plugins()));
            Path fresh = Files.createDirectories(Path.of("target", "docs"));
            for (Map.Entry<String, String> page : pages.entrySet()) {
                Files.writeString(fresh.resolve(page.getKey()), page.getValue());
            }
            pages.forEach((name, text) -> assertThat(
                            CHECKOUT.resolve("docs/reference").resolve(name))
                    .as("Copy cli/target/docs/* to docs/reference/")
                    .hasContent(text));
        }
    }

    @Test
    void everyLinkLeadsSomewhereAndTheContentsNameEveryPage() throws IOException {
        Path readme = CHECKOUT.resolve("README.md");
        Path manual = CHECKOUT.resolve("docs");
        List<Path> pages;
        try (Stream<Path> docs = Files.walk(manual)) {
            pages = docs.filter(file -> file.toString().endsWith(".md")).toList();
        }
        assertThat(manual.resolve("README.md"))
                .content()
                .contains(pages.stream()
                        .filter(page -> !page.endsWith("README.md"))
                        .map(page -> "(" + page.getParent().getFileName() + "/" + page.getFileName() + ")")
                        .toList());
        for (Path page : Stream.concat(Stream.of(readme), pages.stream()).toList()) {
            for (MatchResult link :
                    LINK.matcher(Files.readString(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as(page + link.group()).exists();
                if (link.group(2) != null) {
                    assertThat(anchorsOf(target)).as(page + link.group()).contains(link.group(2));
                }
            }
        }
    }

    private static List<String> anchorsOf(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("^#+ |[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
