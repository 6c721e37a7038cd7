package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.testsupport.SharedData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Commands on a cache whose files have been changed. Each starts with an empty one, so they count as slow tests. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class DamagedCacheIT {
    private static final String NOTICE = "in the cache is damaged";

    private final Path speech = SharedData.resolve("corpora/arctic/arctic_a0003.flac");

    @TempDir
    Path folder;

    @Test
    void anExperimentRedoesDamagedStepsAndRepeatsWhatItSkipped() throws IOException {
        Path test = Digits.copy(Digits.TEST, folder.resolve("test"));
        Path first = Digits.audio(Digits.TEST).values().iterator().next();
        Files.writeString(
                test.resolve("wav.scp"),
                Files.readString(test.resolve("wav.scp")).replace(first.toString(), "gone.wav"));
        String corpus = Experiments.split().replace(Digits.TEST.toString(), "test");
        String grid = "units = '" + Experiments.MONOPHONES + "'\nlm = 'ngram:order=2'\n";
        Experiments.write(folder, corpus, grid);
        run("first");
        List<Path> damaged = Stream.of(
                        damage("lattices-*/lattices/*", text -> text.substring(0, text.length() / 2)),
                        damage("words-*/words.json", text -> text.replaceFirst("(\"word\" ?: ?\").", "$1#")),
                        damage("model-*/record", text -> ""),
                        damage("lm-*/lm.arpa", text -> text.substring(0, text.length() / 2)),
                        damage("features-*/*", text -> text.substring(0, 2000) + "####" + text.substring(2004)))
                .flatMap(List::stream)
                .toList();
        Experiments.write(folder, corpus, grid + "rescore = ['none', 'ngram:order=2']");

        String mended = run("mended");
        String again = run("again");

        assertThat(damaged).allSatisfy(entry -> assertThat(mended).containsOnlyOnce(entry + " " + NOTICE));
        assertThat(again)
                .contains("0 steps computed", "Skipped 1 of", "gone.wav")
                .doesNotContain(NOTICE);
        assertThat(folder.resolve("again/report.html")).content().contains("Decoding test: Skipped 1 of", "gone.wav");
        assertThat(errors("mended")).hasSize(4).isSubsetOf(errors("first")).isEqualTo(errors("again"));
    }

    @Test
    void aChangedByteInTheEnglishModelIsMended() throws IOException {
        String words = launch("transcribe", "--model", "en-us", speech).out();
        damage(
                "trained-*/model",
                text -> text.substring(0, 9000) + (char) (text.charAt(9000) ^ 1) + text.substring(9001));

        Cli mended = launch("transcribe", "--model", "en-us", speech);

        assertThat(mended.out()).contains("twentieth").isEqualTo(words);
        assertThat(mended.err()).containsOnlyOnce(NOTICE);
    }

    /** A script stands in for Java. It makes the archives that it is asked for, and prints its arguments. */
    @Test
    void theLauncherMendsAndTrimsItsArchives() throws IOException {
        Path archives = Files.createDirectory(folder.resolve("classes"));
        for (int days : List.of(1, 2, 3, 4, 50)) {
            Files.setLastModifiedTime(
                    Files.createFile(archives.resolve("classes-" + days + ".jsa")),
                    FileTime.from(Instant.now().minus(Duration.ofDays(days))));
        }
        Files.setLastModifiedTime(Files.createFile(folder.resolve("jar")), FileTime.fromMillis(0));
        String script = "#!/bin/sh\nfor a; do case $a in *File=*/base | *Exit=*) echo made >\"${a#*=}\";; esac; done\n"
                + "echo \"$*\"";
        assertThat(Files.writeString(folder.resolve("java"), script).toFile().setExecutable(true))
                .isTrue();

        Path old = archiveIn(launchBuild("1"));
        assertThat(archives.toFile().list((parent, name) -> name.endsWith(".jsa")))
                .containsExactlyInAnyOrder(
                        "classes-1.jsa",
                        "classes-2.jsa",
                        "classes-3.jsa",
                        old.toFile().getName());
        Path current = archiveIn(launchBuild("2"));
        assertThat(old).doesNotExist();
        assertThat(launchBuild("2")).doesNotContain(NOTICE);
        Files.writeString(current, "mode\n");
        assertThat(launchBuild("2")).containsOnlyOnce(NOTICE);
        assertThat(current).hasContent("made");
    }

    private Path archiveIn(String arguments) {
        return folder.resolve(arguments.replaceFirst("(?s).*\\.base:(\\S+).*", "$1"));
    }

    private String launchBuild(String build) throws IOException {
        ProcessBuilder shell = new ProcessBuilder("sh", "-euc", ". \"$lib/launch.sh\"")
                .directory(folder.toFile())
                .redirectErrorStream(true);
        shell.environment()
                .putAll(Map.of("java", "./java", "jar", "jar", "classpath", "jar", "plugins", "", "data", ""));
        shell.environment()
                .putAll(Map.of(
                        "archives",
                        "classes",
                        "build",
                        build,
                        "lib",
                        System.getProperty("syrinx.checkout") + "/cli/src/dist/lib"));
        return new String(shell.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    /** Changes the files that match, and returns their entries. */
    private List<Path> damage(String glob, UnaryOperator<String> change) throws IOException {
        Path steps = folder.resolve("cache/steps");
        PathMatcher matcher = steps.getFileSystem().getPathMatcher("glob:" + glob);
        List<Path> files;
        try (Stream<Path> tree = Files.walk(steps)) {
            files = tree.map(steps::relativize).filter(matcher::matches).toList();
        }
        assertThat(files).isNotEmpty();
        for (Path file : files) {
            String bytes = Files.readString(steps.resolve(file), StandardCharsets.ISO_8859_1);
            Files.writeString(steps.resolve(file), change.apply(bytes), StandardCharsets.ISO_8859_1);
        }
        return files.stream()
                .map(file -> steps.resolve(file.getName(0)))
                .distinct()
                .toList();
    }

    private List<String> errors(String out) throws IOException {
        List<List<String>> rows = Files.readAllLines(folder.resolve(out).resolve("results.tsv")).stream()
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
        int set = rows.get(0).indexOf("set");
        int errors = rows.get(0).indexOf("errors");
        return rows.stream()
                .skip(1)
                .map(row -> row.get(set) + " " + row.get(errors))
                .toList();
    }

    private String run(String out) throws IOException {
        return launch("run", "experiment.toml", "--out", out).err();
    }

    private Cli launch(Object... arguments) throws IOException {
        Cli result = Launch.start(folder, "", arguments).await();
        assertThat(result.status()).as(result.err()).isZero();
        return result;
    }
}
