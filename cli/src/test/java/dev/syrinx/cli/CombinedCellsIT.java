package dev.syrinx.cli;

import static dev.syrinx.cli.Experiments.cell;
import static dev.syrinx.cli.Experiments.rows;
import static dev.syrinx.cli.Experiments.split;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CombinedCellsIT {
    private static final String UNITS = "\nunits = '" + Experiments.MONOPHONES + "'";

    @TempDir
    Path folder;

    @Test
    void theCellsThatFinishAreCombinedAsByTheCommandAtTheSumOfTheirCosts() throws IOException {
        Path file = Experiments.write(
                folder, split(), "frontend = ['mfcc', 'fbank:shift-ms=900', 'plp']\ncombine = 'frontend'" + UNITS);

        assertThat(Cli.failing(1, "run", file, "--out", out()))
                .contains("1 of 4 cells failed", "is left out of 'combined");

        assertCombined("dev", "mfcc", "plp");
        assertCombined("test", "mfcc", "plp");
        List<Map<String, String>> rows = rows(out(), "test");
        assertThat(rows).extracting(row -> row.get("frontend")).containsExactly("mfcc", "plp", "combined");
        assertThat(rows.get(2)).containsEntry("lm_scale", "");
        assertThat(rtf(rows.get(2))).isCloseTo(rtf(rows.get(0)) + rtf(rows.get(1)), withinPercentage(0.2));
        assertThat(out().resolve("report.html")).content().contains("is left out of");
    }

    @Test
    void eachFoldCombinesItsOwnRescoredLattices() throws IOException {
        String grid = "rescore = ['none', 'ngram:order=3']\ncombine = 'rescore'" + UNITS;

        Cli.ok("run", Experiments.write(folder, "train = '" + Digits.TEST + "'\nfolds = 2", grid), "--out", out());

        assertCombined("fold-1/dev", "none", "ngram");
        assertCombined("fold-2/test", "none", "ngram");
        assertThat(rows(out(), "test"))
                .hasSize(3)
                .extracting(row -> row.get("words"))
                .containsOnly(rows(out(), "test").get(0).get("words"));
    }

    @Test
    void oneCellIsNoCombination() throws IOException {
        Path file = Experiments.write(
                folder, split(), "frontend = ['mfcc', 'fbank:shift-ms=900']\ncombine = 'frontend'" + UNITS);

        assertThat(Cli.failing(1, "run", file, "--out", out())).contains("2 of 3 cells failed", "Fewer than two");
    }

    @Test
    void aCellWithoutAnOptionJoinsTheGroupOfEachValue() throws IOException {
        Path file = Experiments.write(
                folder, split(), "frontend = ['mfcc', 'plp']\nmfcc.cepstra = [8, 10]\ncombine = 'frontend'");

        assertThat(Cli.ok("run", "--dry-run", file).out().lines().map(String::strip))
                .containsSequence(
                        "combined, 8", "with mfcc, 8", "with plp", "combined, 10", "with mfcc, 10", "with plp");
    }

    @ParameterizedTest
    @CsvSource({
        "fronted, Did you mean 'frontend'",
        "frontend, nothing to combine",
        "units, nothing to combine",
        "noise.snr, different test audio"
    })
    void aKeyThatGivesNoSystemsToCombineIsRefusedWithItsLine(String key, String message) throws IOException {
        Path file = Experiments.write(
                folder, split(), "combine = '" + key + "'\nfrontend = 'mfcc'\ncondition = 'noise'\nnoise.snr = [0, 5]");

        assertThat(Cli.failing(2, "run", "--dry-run", file)).containsPattern(":7: .*" + message);
    }

    private void assertCombined(String set, String one, String other) throws IOException {
        Path expected = folder.resolve(set.replace('/', '-'));
        Cli.ok(
                "lattice",
                "combine",
                "--out",
                expected,
                cell(out(), one).resolve(set + "-lattices"),
                cell(out(), other).resolve(set + "-lattices"));
        assertThat(cell(out(), "combined").resolve(set + ".hyp")).hasSameTextualContentAs(expected);
    }

    private static double rtf(Map<String, String> row) {
        return Double.parseDouble(row.get("rtf"));
    }

    private Path out() {
        return folder.resolve("out");
    }
}
