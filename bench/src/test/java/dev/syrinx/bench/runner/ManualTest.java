package dev.syrinx.bench.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    private static final Path CHECKOUT = Path.of(System.getProperty("syrinx.checkout"));

    @TempDir
    Path folder;

    @Test
    void theManualSaysWhatTheResultsFileHolds() throws IOException {
        assertThat(Manual.outdated(CHECKOUT, Results.read(CHECKOUT)).keySet())
                .as("Run bench/run tables")
                .isEmpty();
    }

    @Test
    void everyComparisonHasOneTableAndEveryStoredRunAComparison() throws IOException {
        List<String> names = Comparison.ALL.stream().map(Comparison::name).toList();
        assertThat(Manual.marked(CHECKOUT)).containsExactlyInAnyOrderElementsOf(names);
        assertThat(Results.read(CHECKOUT).runs()).allMatch(run -> names.contains(run.comparison()));
    }

    @Test
    void aTableIsWrittenFromItsRunAndAnEditOfItIsFound() throws IOException {
        Path page = Files.createDirectories(folder.resolve("docs/results")).resolve("page.md");
        String unmeasured = "<!-- bench: hms -->\nAs it was.\n<!-- /bench -->\n";
        Files.writeString(page, "<!-- bench: an4 -->\nOld.\n<!-- /bench -->\n" + unmeasured);
        Results results = new Results(List.of(run(
                "an4",
                row(Contender.SYRINX, "", 2, 5),
                row(Contender.SYRINX, "wide", 3, 4.5),
                row(Contender.RELEASE, "wide", 5, 4.5),
                row(Contender.KALDI, "", 8, 6))));

        Manual.update(folder, results);

        assertThat(page).hasContent("""
                <!-- bench: an4 -->
                | Work | System | CPU | WER | CPU ratio | Runs |
                | --- | --- | --- | --- | --- | --- |
                | Decode | Syrinx | 2.00 s | 5.00% | | 3 |
                | | Syrinx, wide | 3.00 s | 4.50% | 1.50 | 3 |
                | | Syrinx 1.0.0, wide | 5.00 s | 4.50% | 0.60 | 3 |
                | | Kaldi | 8.00 s | 6.00% | 0.25 | 3 |

                `bench/run an4`: A core; JDK 17; commit abc; 2026-01-01.
                <!-- /bench -->
                """ + unmeasured);
        assertThat(Manual.outdated(folder, results)).isEmpty();
        Files.writeString(page, Files.readString(page).replace("0.25", "0.15"));
        assertThat(Manual.outdated(folder, results)).containsOnlyKeys(page);
    }

    @Test
    void theCurvesPutMoreTimeToTheRightAndFewerErrorsLower() throws IOException {
        Files.createDirectories(folder.resolve("docs/results"));
        Manual.update(
                folder,
                new Results(List.of(run(
                        Manual.CURVES, row(Contender.SYRINX, "narrow", 2, 9), row(Contender.SYRINX, "wide", 4, 5)))));
        // The axes run from 0 to 5 s between pixels 52 and 396, and from 5 to 10% between 254 and 50.
        assertThat(folder.resolve("docs/results/beams.svg")).content().contains("points='190,91 327,254'");
    }

    @Test
    void anOlderRunIsKeptWholeOnlyWhileItAloneHasSomePeer() throws IOException {
        Run withKaldi = run("an4", row(Contender.SYRINX, "", 3, 5), row(Contender.KALDI, "", 8, 6));
        Run alone = run("an4", row(Contender.SYRINX, "", 2, 5));
        Run aloneAgain = run("an4", row(Contender.SYRINX, "", 1, 5));
        Run other = run("hms", row(Contender.SYRINX, "", 4, 5));
        Files.createDirectories(folder.resolve("bench"));

        new Results(List.of())
                .with(withKaldi)
                .with(other)
                .with(alone)
                .with(aloneAgain)
                .write(folder);

        assertThat(Results.read(folder).runs()).containsExactly(aloneAgain, withKaldi, other);
        assertThat(Results.read(folder).with(withKaldi).runs()).containsExactly(withKaldi, other);
    }

    private static Run run(String comparison, Run.Row... rows) {
        return new Run(comparison, new Provenance("A core", "17", "abc", "2026-01-01"), List.of(rows));
    }

    private static Run.Row row(Contender contender, String setting, double cpuSeconds, double wer) {
        return new Run.Row(
                new Label("Decode", contender, setting),
                3,
                Figures.of(Figure.CPU_SECONDS, cpuSeconds).with(Figure.WER, wer));
    }
}
