package dev.syrinx.plugins.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.rescoring.Rescorer;
import dev.syrinx.api.rescoring.RescorerExtension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandIT extends RescorerFixture {
    /** Answers with the number in the hypothesis's last word. */
    private static final String LOOP = "while read -r line; do w=${line##*\\\"word\\\":\\\"w}; echo ${w%%\\\"*}; done";

    CommandIT(@TempDir Path folder) {
        super(folder);
    }

    @Test
    void oneProcessScoresEveryListFromManyThreads() {
        Path starts = folder.resolve("starts");
        try (Rescorer rescorer = command("echo started >> '" + starts + "'; " + LOOP, "n=3,scale=10")) {
            assertThat(IntStream.range(0, 40).parallel().mapToObj(i -> ranked(rescorer.rescore(lattice("u" + i, 9)))))
                    .containsOnly(List.of("w3=12", "w2=8", "w1=4"));
        }
        assertThat(starts).hasContent("started");
        assertThat(reporter.warnings()).isEmpty();
    }

    @Test
    @Tag("slow")
    void aListThatOverfillsAllThreePipesIsScored() {
        try (Rescorer rescorer = command(
                "awk '{ printf \"%d.000000000000\\n\", NR; print > \"/dev/stderr\" }'", "n=20000,restart=true")) {
            assertThat(services().lattices().nBest(rescorer.rescore(lattice("u", 20_000)), 20_000))
                    .hasSize(20_000)
                    .allMatch(best -> best.score(NEURAL) == -best.score(Column.ACOUSTIC));
        }
    }

    @Test
    void aCommandThatAnswersOnlyAtTheEndOfItsInputIsRestarted() {
        try (Rescorer rescorer = command(LOOP + " | sort -n", "timeout-s=2,scale=10")) {
            for (int words = 1; words <= 3; words++) {
                assertThat(ranked(rescorer.rescore(lattice("u", words))))
                        .hasSize(words)
                        .startsWith("w" + words + "=" + 4 * words);
            }
        }
        assertThat(reporter.warnings()).singleElement().asString().contains("flush");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "echo no model here >&2; exit 3|failed with status 3|no model here",
                "a-command-that-is-not-there|status 127|not found",
                "read a; echo 1|too few|hypothesis 2 of 3 of 'u'",
                "read a; while read a; do echo 1; done|too few|hypothesis 3 of 3",
                "echo Loading; cat|'Loading'|not a finite number",
                "while read a; do echo NaN; done|'NaN'|not a finite number",
                "while read a; do echo 1; echo 2; done|too many|exactly one",
                "yes 1|too many|exactly one",
                "while read a; do echo 1; done; exit 4|status 4|in doubt",
                "sleep 60|timed out after 1 s|flush"
            })
    void aFaultyCommandStopsTheRun(String run, String cause, String detail) {
        assertThatThrownBy(() -> {
                    try (Rescorer rescorer = command(run, "timeout-s=1")) {
                        rescorer.rescore(lattice("u", 3));
                    }
                })
                .isInstanceOf(FatalException.class)
                .hasMessageContainingAll(run, cause, detail);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wait", "echo oops; wait", LOOP, LOOP + "; wait"})
    @Tag("slow")
    void noProcessIsLeftBehind(String rest) throws Exception {
        Path pids = folder.resolve("pids");
        try (Rescorer rescorer = command("sleep 60 & printf '%s\\n' $$ $! > '" + pids + "'; " + rest, "timeout-s=1")) {
            assertThat(rescorer.rescore(lattice("u", 3)).columns()).contains(NEURAL);
        } catch (FatalException e) {
            assertThat(rest).as(e.getMessage()).doesNotContain(LOOP);
        }
        assertThat(Files.readAllLines(pids)).hasSize(2);
        for (String pid : Files.readAllLines(pids)) {
            // One that has ended may stay listed until it is reaped, but has no command then.
            for (int i = 0; i < 200 && isRunning(pid); i++) {
                Thread.sleep(50);
            }
            assertThat(isRunning(pid)).isFalse();
        }
    }

    @Test
    void theFilesThatTheLineReadsAreWatchedAndThoseThatItWritesAreNot() throws IOException {
        for (String name : List.of("a.py", "my model", "table", "log", "unnamed")) {
            Files.createFile(folder.resolve(name));
        }
        Configured<RescorerExtension> command = services()
                .configure(
                        RescorerExtension.class,
                        Spec.named("command")
                                .with("run", "python3 a.py 'my model' --words=table . 2>> log")
                                .with("folder", folder));
        assertThat(command.extension().furtherFiles(command.options()))
                .containsExactly(folder.resolve("a.py"), folder.resolve("my model"), folder.resolve("table"));
    }

    private static boolean isRunning(String pid) {
        return ProcessHandle.of(Long.parseLong(pid))
                .flatMap(process -> process.info().command())
                .isPresent();
    }

    private Rescorer command(String run, String options) {
        return create(Spec.parse("command:column=neural," + options).with("run", run));
    }
}
