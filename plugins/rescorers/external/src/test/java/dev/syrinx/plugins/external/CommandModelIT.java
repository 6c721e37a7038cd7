package dev.syrinx.plugins.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.rescoring.Rescorer;
import dev.syrinx.testsupport.SmallLattices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandModelIT extends RescorerFixture {
    /** Runs a command for each query: words stand between quotes, after the id and the names of two fields. */
    private static final String EACH =
            "IFS='\"'; while read -r line; do set -- $line; shift 7; while [ $# -gt 2 ]; do %s; shift 2; done; done";

    CommandModelIT(@TempDir Path folder) {
        super(folder);
    }

    @Test
    void theManualsModelScoresEveryPathFromManyThreadsAndIsLeftWithNoStates() throws IOException {
        Assumptions.assumeTrue(
                Stream.of(System.getenv("PATH").split(":"))
                        .anyMatch(path -> Files.isExecutable(Path.of(path, "python3"))),
                "python3 is not installed");
        String manual = Files.readString(Path.of(System.getProperty("syrinx.checkout"), "docs/guide/rescoring.md"));
        Files.writeString(
                folder.resolve("lm.py"),
                manual.replaceFirst("(?s).*`lm.py`:\\s+```python(.*?)```.*", "$1") + "assert list(states) == [0]\n");
        Lattice awkward = SmallLattices.slots(Collections.nCopies(3, Map.of("\"é\\", 0.5, "a\tb", 0.5)));
        try (Rescorer rescorer = command("python3 lm.py", "beam=none,history=all")) {
            Stream.concat(SmallLattices.all().stream().limit(20), Stream.of(awkward))
                    .parallel()
                    .forEach(lattice -> assertThat(SmallLattices.ranked(rescorer.rescore(lattice)))
                            .hasSameSizeAs(SmallLattices.paths(lattice))
                            .allSatisfy(path -> assertThat(path.score(NEURAL))
                                    .isCloseTo(
                                            -2.0 * (path.words().size() + 1)
                                                    - 3.0
                                                            * Set.copyOf(path.texts())
                                                                    .size()
                                                    - 3,
                                            within(1e-6))));
        }
    }

    @Test
    void minusInfinityDropsAPath() {
        try (Rescorer rescorer = command(EACH.formatted("[ $1 = w1 ] && echo -inf || echo 0"), "batch=2")) {
            assertThat(ranked(rescorer.rescore(lattice("u", 3)))).containsExactly("w2=-12", "w3=-18");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "echo no model >&2; exit 3|failed with status 3|no model",
                "echo 0; exit|too few|query 2 of 3 in a batch of 'u'",
                "echo nan|'nan'|not a finite number",
                "echo 0; echo 0|too many|one number for each query",
                ":|timed out after 0.3 s|flush"
            })
    void aFaultyCommandStopsTheRun(String answer, String cause, String detail) {
        assertThatThrownBy(() -> {
                    String timeout = answer.equals(":") ? "timeout-s=0.3" : "timeout-s=20";
                    try (Rescorer rescorer = command(EACH.formatted(answer), timeout)) {
                        rescorer.rescore(lattice("u", 3));
                    }
                })
                .isInstanceOf(FatalException.class)
                .hasMessageContainingAll(cause, detail);
    }

    private Rescorer command(String run, String options) {
        return create(Spec.parse("command-lm:column=neural," + options)
                .with("run", run)
                .with("folder", folder));
    }
}
