package dev.syrinx.cli;

import static dev.syrinx.cli.Experiments.MONOPHONES;
import static dev.syrinx.cli.Experiments.rows;
import static dev.syrinx.cli.Experiments.split;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Separate processes on a cache that starts empty. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class CacheIT {
    private static final String UNITS = "units = '" + MONOPHONES + "'\n";

    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void onlyWhatDependsOnAChangeIsDoneAgain() throws IOException {
        Path test = Digits.copy(Digits.TEST, folder.resolve("test"));
        List<Path> sounds = List.copyOf(Digits.audio(Digits.TEST).values());
        Path own = Files.copy(sounds.get(0), folder.resolve("own.wav"));
        Files.writeString(
                test.resolve("wav.scp"),
                Files.readString(test.resolve("wav.scp")).replace(sounds.get(0).toString(), own.toString()));
        // What is computed again does not depend on the size of the training set, so the smaller corpus serves.
        String corpus = split().replace(Digits.TEST.toString(), "test")
                .replace(Digits.TRAIN.toString(), Digits.TEST.toString());
        Path plugins = StrangersPlugin.packInto(folder);
        Experiments.write(folder, corpus, UNITS + "frontend = ['mfcc']");
        assertThat(work("out")).contains("Training");
        String first = Files.readString(folder.resolve("out/results.tsv"));
        assertThat(work("out")).contains("0 steps computed");
        assertThat(folder.resolve("out/results.tsv")).hasContent(first);

        FileTime date = Files.getLastModifiedTime(own);
        Files.setLastModifiedTime(Files.copy(sounds.get(1), own, StandardCopyOption.REPLACE_EXISTING), date);
        assertThat(work("out")).contains("Decoding test").doesNotContain("Training", "Decoding dev");
        assertThat(folder.resolve("out/results.tsv")).content().isNotEqualTo(first);

        Experiments.write(folder, corpus, UNITS + "frontend = ['mfcc', 'mfcc+deltas+constant']");
        assertThat(work("out", "--plugins", plugins)).containsPattern("Cell 1 .*\nCell 2 .*\n  Training");
        assertThat(launch("cache").await().out())
                .containsPattern("features +1 ")
                .containsPattern("model +2 ");

        try (FileSystem jar = FileSystems.newFileSystem(plugins.resolve("stranger.jar"))) {
            Files.writeString(jar.getPath("news.txt"), "upgraded");
        }
        assertThat(work("out", "--plugins", plugins)).containsPattern("Cell 1 .*\nCell 2 .*\n  Training");
        assertThat(launch("cache", "trim", "--unused-days", 1).await().out()).startsWith("Removed 0 ");
        assertThat(launch("cache", "trim", "--max-size", 0).await().status()).isZero();
        assertThat(folder.resolve("cache/steps").toFile().list()).containsExactly("in-use.lock");
    }

    @Test
    @Tag("slow")
    void aKilledRunResumesAndTwoRunsShareTheWork() throws IOException {
        Experiments.write(folder, split(), "units = '" + Digits.QUICK_UNITS + "'");
        Launch killed = launch("run", "experiment.toml", "--out", "one");
        while (!Files.readString(killed.err()).contains("Training triphone-tree")) {
            assertThat(killed.process().isAlive())
                    .as(Files.readString(killed.err()))
                    .isTrue();
            LockSupport.parkNanos(5_000_000);
        }
        killed.process().destroyForcibly().onExit().join();
        assertThat(folder.resolve("one/results.tsv")).doesNotExist();

        Launch one = launch("run", "experiment.toml", "--out", "one");
        Launch two = launch("run", "experiment.toml", "--out", "two");
        List<Cli> both = List.of(one.await(), two.await());
        assertThat(both)
                .allSatisfy(run -> assertThat(run.status()).as(run.err()).isZero());
        assertThat(both.get(0).err() + both.get(1).err())
                .doesNotContain("Training monophone")
                .containsOnlyOnce("Decoding test");
        assertThat(rows(folder.resolve("one"))).hasSize(2).isEqualTo(rows(folder.resolve("two")));
        assertThat(Experiments.cell(folder.resolve("one"), "").resolve("model")).hasSameBinaryContentAs(Digits.MODEL);
    }

    /** What a run says of its work. */
    private String work(String out, Object... flags) throws IOException {
        Cli run = launch(Stream.concat(Stream.of("run", "experiment.toml", "--out", out), Stream.of(flags))
                        .toArray())
                .await();
        assertThat(run.status()).as(run.err()).isZero();
        return run.err();
    }

    private Launch launch(Object... arguments) throws IOException {
        return Launch.start(folder, "-Xmx512m", arguments);
    }
}
