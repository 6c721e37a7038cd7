package dev.syrinx.plugins.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.api.tool.scoring.BoundaryCounts;
import dev.syrinx.api.tool.scoring.SegmentReport;
import dev.syrinx.api.tool.scoring.UnitPhoneAgreement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SegmentReportTest {
    private final List<String> warnings = new ArrayList<>();

    @Test
    void theRValueIsOneForPerfectCutsAndPunishesSurplusOnes() {
        assertThat(new BoundaryCounts(10, 10, 10).rValue()).isEqualTo(1);
        assertThat(new BoundaryCounts(10, 20, 10).rValue()).isCloseTo(1 - (1 + Math.sqrt(0.5)) / 2, within(1e-12));
        assertThat(new BoundaryCounts(10, 6, 6).rValue()).isCloseTo(1 - 0.4 * Math.sqrt(0.5), within(1e-12));
    }

    @Test
    void matchingFindsAsManyPairsAsExhaustiveSearch() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            long[] reference = random.longs(random.nextInt(7), 0, 30).sorted().toArray();
            long[] hypothesis = random.longs(random.nextInt(7), 0, 30).sorted().toArray();
            int tolerance = random.nextInt(6);

            assertThat(SegmentScorer.match(reference, hypothesis, tolerance).hits())
                    .isEqualTo(mostPairs(reference, 0, hypothesis, 0, tolerance));
        }
    }

    @Test
    void aWorkedExampleHasItsFigures() {
        // Two boundaries compete for 0.1, 0.52 is just in reach of 0.5, and even ones fall at 0.2, 0.4, 0.6 and 0.8.
        SegmentReport report = score("a 0 .1|b .1 .5|c .5 .81|d .81 1", "x 0 .09|x .09 .11|y .11 .52|z .52 .7|z .7 1");

        assertThat(report.boundaries()).isEqualTo(new BoundaryCounts(3, 4, 2));
        assertThat(report.boundaries().precision()).isEqualTo(0.5);
        assertThat(report.boundaries().recall()).isEqualTo(2 / 3.0);
        assertThat(report.boundaries().f()).isEqualTo(4 / 7.0);
        assertThat(report.even()).isEqualTo(new BoundaryCounts(3, 4, 1));
        assertThat(report.agreement().purity()).isCloseTo(0.1 + 0.39 + 0.29, within(1e-12));
        assertThat(report.referenceSegments()).isEqualTo(4);
        assertThat(report.hypothesisSegments()).isEqualTo(5);
    }

    @Test
    void splittingEachPhoneInTwoCostsOneBit() {
        UnitPhoneAgreement agreement =
                score("a 0 2|b 2 4", "w 0 1|x 1 2|y 2 3|z 3 4").agreement();

        assertThat(agreement.normalisedMutualInformation()).isCloseTo(2 / 3.0, within(1e-12));
        assertThat(agreement.phoneInformation()).isCloseTo(1, within(1e-12));
    }

    @Test
    void gapsAndPausesAreOneSilenceAndRoundingMakesNone() {
        SegmentReport report =
                score("a .3 .49|b .5 .71|c .7 .9", "pau 0 .1|SIL .1 .3|a .3 .5|b .5 .7|c .7 .9|h# .9 1.2");

        assertThat(report.boundaries()).isEqualTo(new BoundaryCounts(4, 4, 4));
        assertThat(report.agreement().purity()).isEqualTo(1);
        assertThat(score("a 0 1|b 1 2", "x 0 1|y 1 1.99").boundaries()).isEqualTo(new BoundaryCounts(1, 1, 1));
    }

    @Test
    void purityAndInformationAreThoseOfCountingTicks() {
        Random random = new Random(2);
        int[] phones = random.ints(300, 0, 3).toArray();
        int[] units =
                Arrays.stream(phones).map(phone -> phone + random.nextInt(3)).toArray();
        double[][] joint = new double[5][3];
        double[] ofUnit = new double[5];
        double[] ofPhone = new double[3];
        for (int tick = 0; tick < phones.length; tick++) {
            joint[units[tick]][phones[tick]] += 1.0 / phones.length;
            ofUnit[units[tick]] += 1.0 / phones.length;
            ofPhone[phones[tick]] += 1.0 / phones.length;
        }
        double purity = 0;
        double nats = 0;
        for (int u = 0; u < 5; u++) {
            purity += Arrays.stream(joint[u]).max().orElseThrow();
            for (int p = 0; p < 3; p++) {
                nats += joint[u][p] == 0 ? 0 : joint[u][p] * Math.log(joint[u][p] / ofUnit[u] / ofPhone[p]);
            }
        }

        UnitPhoneAgreement agreement = score(runs(phones), runs(units)).agreement();
        assertThat(agreement.purity()).isCloseTo(purity, within(1e-9));
        assertThat(agreement.mutualBits()).isCloseTo(nats / Math.log(2), within(1e-9));
    }

    @Test
    void whatCannotBeScoredIsReported() {
        SegmentReport report = SegmentScorer.score(
                List.of(timed("u", "a 0 1"), timed("v", "a 0 1"), timed("w", "a 0 1")),
                List.of(timed("u", "x 0 1"), Transcript.untimed("w", List.of("x")), timed("z", "x 0 1")),
                20,
                (level, message) -> warnings.add(message));

        assertThat(report.utterances()).isEqualTo(1);
        assertThat(String.join("", warnings))
                .contains("3 of 4", "v: It has no hypothesis", "w: Its hypothesis has no times", "z: It has no ref");
        assertThatThrownBy(() -> score("a 0 1|b .5 2", "x 0 2")).hasMessageContaining("'b' starts at 0.5 s");
    }

    private SegmentReport score(String reference, String hypothesis) {
        return SegmentScorer.score(
                List.of(timed("u", reference)),
                List.of(timed("u", hypothesis)),
                20,
                (level, text) -> warnings.add(text));
    }

    /** From "name start end|name start end". */
    private static Transcript timed(String id, String segments) {
        return new Transcript(
                id,
                Arrays.stream(segments.split("\\|"))
                        .map(segment -> segment.split(" "))
                        .map(f -> new Transcript.Word(
                                f[0], Optional.of(new TimeSpan(Double.parseDouble(f[1]), Double.parseDouble(f[2])))))
                        .toList());
    }

    private static String runs(int[] ticks) {
        List<String> runs = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= ticks.length; end++) {
            if (end == ticks.length || ticks[end] != ticks[start]) {
                runs.add(ticks[start] + " " + start * 0.01 + " " + end * 0.01);
                start = end;
            }
        }
        return String.join("|", runs);
    }

    private static int mostPairs(long[] reference, int r, long[] hypothesis, int taken, int tolerance) {
        if (r == reference.length) {
            return 0;
        }
        int most = mostPairs(reference, r + 1, hypothesis, taken, tolerance);
        for (int h = 0; h < hypothesis.length; h++) {
            if ((taken >> h & 1) == 0 && Math.abs(reference[r] - hypothesis[h]) <= tolerance) {
                most = Math.max(most, 1 + mostPairs(reference, r + 1, hypothesis, taken | 1 << h, tolerance));
            }
        }
        return most;
    }
}
