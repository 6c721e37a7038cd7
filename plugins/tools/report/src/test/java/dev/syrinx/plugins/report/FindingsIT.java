package dev.syrinx.plugins.report;

import static dev.syrinx.plugins.report.SampleResults.cell;
import static dev.syrinx.plugins.report.SampleResults.failed;
import static dev.syrinx.plugins.report.SampleResults.results;
import static dev.syrinx.plugins.report.SampleResults.set;
import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.tool.experiment.CellResult;
import dev.syrinx.api.tool.experiment.Results;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The terminal's table and sentences. The cells' errors are nested, so k more errors among n segments give z = sqrt(k
 * (n - 1) / (n - k)).
 */
class FindingsIT {
    @TempDir
    Path folder;

    @Test
    void pairsThatDifferOnOneAxisAreSummedUpByAxis() {
        String text = printed(results(
                List.of("frontend", "units", "lm"),
                cell(List.of("mfcc", "mono", "bigram"), set("test", 150)),
                cell(List.of("mfcc", "tri", "bigram"), set("test", 60)),
                cell(List.of("plp", "mono", "bigram"), set("test", 62)),
                cell(List.of("plp", "tri", "bigram"), set("test", 61))));
        assertThat(text)
                .contains("#2 mfcc · tri has the lowest WER, 6.00%. It is significantly better than 1 of the"
                        + " other 3; #4, #3 may be as good.")
                .contains("units: tri beats mono in 2 of 2 pairs, 1 of them significantly.")
                .contains("frontend: mfcc beats plp in 1 of 2 pairs, not significantly; it loses 1, significantly.")
                .contains("Holm's correction for the 6 pairs")
                .containsPattern("1 +mfcc +mono +test +15.00 .* 0.0100")
                .doesNotContain("bigram");
    }

    @Test
    void aDifferenceThatIsSignificantAloneIsNotAmongMany() {
        // z = sqrt(5 * 64 / 60) = 2.31, so p = 0.021.
        List<CellResult> cells =
                new ArrayList<>(List.of(cell(List.of("a"), set("test", 60)), cell(List.of("b"), set("test", 65))));
        assertThat(printed(results(List.of("units"), cells.toArray(CellResult[]::new))))
                .contains("It is significantly better than #2 (p = 0.021).")
                .doesNotContain("Holm");
        cells.add(cell(List.of("c"), set("test", 62)));
        assertThat(printed(results(List.of("units"), cells.toArray(CellResult[]::new))))
                .contains(
                        "not significantly better than any of the other 2",
                        "none of the 3 pairs differs significantly");
    }

    @Test
    void aDifferenceThatIsNotSignificantComesWithTheOneThatCouldHaveBeenFound() {
        // Two of 62 segments differ, so the standard error is sqrt(2 * 60 / 61) errors in 1,000 words; times 2.80.
        assertThat(printed(results(
                        List.of("units"), cell(List.of("a"), set("test", 60)), cell(List.of("b"), set("test", 62)))))
                .contains("could have found a difference of 0.39 points.");
    }

    @Test
    void seedsArePooledAndNeverRanked() {
        String text = printed(results(
                List.of("units", "tdnn.seed"),
                cell(List.of("gmm", ""), set("test", 150)),
                cell(List.of("tdnn", "0"), set("test", 50)),
                cell(List.of("tdnn", "1"), set("test", 60)),
                cell(List.of("tdnn", "2"), set("test", 70))));
        assertThat(text)
                .contains("6.00 ± 1.00", "#2 tdnn has the lowest WER, 6.00%. It is significantly better than #1")
                .doesNotContain("tdnn.seed", "#3");
    }

    @Test
    void theCombinationOfSeedsIsNoRepeat() {
        String text = printed(results(
                List.of("tdnn.seed"),
                cell(List.of("0"), set("test", 100)),
                cell(List.of("1"), set("test", 110)),
                cell(List.of("combined"), set("test", 20))));
        assertThat(text).containsPattern("mean +test +10.50 ± 0.71").contains("#3 tdnn.seed=combined has the lowest");
    }

    @Test
    void aLeadWithinTheSpreadOfSeedsIsNotSignificant() {
        String text = printed(results(
                List.of("units"),
                cell(List.of("gmm"), set("test", 120)),
                cell(List.of("tdnn:seed=0,width=8"), set("test", 50)),
                cell(List.of("tdnn:width=8,seed=1"), set("test", 130))));
        assertThat(text).contains("#2 tdnn:width=8 has the lowest WER, 9.00%. It is not significantly better");
    }

    @Test
    void repeatsThatErrAlikeAreNoMoreEvidenceThanOneRun() {
        String text = printed(results(
                List.of("units", "noise.seed"),
                cell(List.of("a", "0"), set("test", 60)),
                cell(List.of("a", "1"), set("test", 60)),
                cell(List.of("b", "0"), set("test", 65)),
                cell(List.of("b", "1"), set("test", 65))));
        assertThat(text).contains("It is significantly better than #3 (p = 0.021).");
    }

    @Test
    void nothingIsConcludedFromDev() {
        String text = printed(results(
                List.of("units"),
                cell(List.of("a"), set("dev", 0), set("test", 11)),
                cell(List.of("b"), set("dev", 200), set("test", 10))));
        assertThat(text)
                .contains("#2 b has the lowest WER, 1.00%. It is not significantly")
                .doesNotContain("dev", "20.00");
    }

    @Test
    void anOptionOfTheNoiseIsPartOfTheCondition() {
        String text = printed(results(
                List.of("units", "condition", "noise.snr"),
                cell(List.of("a", "noise", "20"), set("test", 10)),
                cell(List.of("a", "noise", "0"), set("test", 190)),
                cell(List.of("b", "noise", "20"), set("test", 20)),
                cell(List.of("b", "noise", "0"), set("test", 100))));
        assertThat(text).contains("Under noise.snr=20, #1 a has the lowest", "Under noise.snr=0, #4 b has the lowest");
    }

    @Test
    void anOptionThatDoesNotApplyIsNoDifference() {
        String text = printed(results(
                List.of("frontend", "mfcc.cepstra"),
                cell(List.of("mfcc", "8"), set("test", 180)),
                cell(List.of("mfcc", "13"), set("test", 120)),
                cell(List.of("plp", ""), set("test", 60))));
        assertThat(text)
                .contains(
                        "frontend: plp beats mfcc in 2 of 2 pairs, both of them significantly.",
                        "mfcc.cepstra: 13 beats 8 in 1 of 1 pair");
    }

    @Test
    void longSpecsAreCutDownToWhatTellsThemApart() {
        String tail = ",window-ms=25,filters=26+cmvn+deltas";
        assertThat(ShortNames.of(List.of("mfcc:cepstra=8" + tail, "mfcc:cepstra=13" + tail, "plp:order=12" + tail))
                        .values())
                .containsExactlyInAnyOrder("mfcc:cepstra=8…", "mfcc:cepstra=13…", "plp:order=12" + tail);
        List<String> reordered =
                List.of("mfcc:cepstra=8,filters=26+cmvn+deltas", "mfcc:cepstra=8,filters=26+deltas+cmvn");
        assertThat(ShortNames.of(reordered).values()).containsExactlyInAnyOrderElementsOf(reordered);
    }

    @Test
    void equalErrorsAreATieAndThinEvidenceIsCalledThin() {
        assertThat(printed(results(
                        List.of("units"), cell(List.of("a"), set("test", 0)), cell(List.of("b"), set("test", 0)))))
                .contains("ties with 1 other for the lowest WER, 0.00%")
                .doesNotContain("0.0 to 0.0");
        assertThat(printed(results(
                        List.of("units"), cell(List.of("a"), set("test", 0)), cell(List.of("b"), set("test", 12)))))
                .contains("fewer than 50 segments");
    }

    @Test
    void aFailedCellIsListedWithItsReasonOnOneLine() {
        assertThat(printed(results(List.of("units"), failed("No\nframes.", "a"), failed("No states.", "b")))
                        .lines())
                .containsExactly("#1 a failed: No frames.", "#2 b failed: No states.");
    }

    private String printed(Results results) {
        return SampleResults.write(results, folder).summary();
    }
}
