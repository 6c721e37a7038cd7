package dev.syrinx.plugins.discovered;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.Settings;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.api.signal.Timeline;
import dev.syrinx.testsupport.GivenFittingData;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SegmentationTest {
    private static final Utterance UNLABELLED = Utterance.ofFile(Path.of("a"));

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 11})
    void everyLevelEqualsExhaustiveSearch(int longest) {
        for (int seed = 0; seed < 20; seed++) {
            Features features = noise(1 + seed % 11, seed);
            LevelBuilding levels = new LevelBuilding(new Distortions(features, 0, features.frames()), longest);
            assertThat(levels.count()).isEqualTo((features.frames() + longest - 1) / longest);
            while (true) {
                int[] best = exhaustive(features, levels.count(), longest);
                assertThat(levels.ends()).containsExactly(best);
                assertThat(levels.meanDistortion())
                        .isCloseTo(distortion(features, best) / features.frames(), within(1e-5));
                if (levels.count() == features.frames()) {
                    break;
                }
                levels.addSegment();
            }
        }
    }

    @Test
    void speechIsTheLoudFramesAndTheShortGapsBetweenThem() {
        float[] energies = new float[200];
        Arrays.fill(energies, 40, 70, 10);
        Arrays.fill(energies, 78, 100, 8);
        Arrays.fill(energies, 150, 170, 10);
        assertThat(SpeechShare.speechFrames(energies)).isEqualTo(60 + 20);
    }

    @Test
    void theThresholdStopsAtTheFirstLevelThatIsLowEnough() {
        Features features = noise(10, 1);
        double four = distortion(features, exhaustive(features, 4, 10)) / 10;

        assertThat(new Segmentation(four * 1.001, 100, 1)
                        .cut(UNLABELLED, features)
                        .times())
                .hasSize(4);
        assertThat(new Segmentation(four * 0.999, 100, 1)
                        .cut(UNLABELLED, features)
                        .times())
                .hasSize(5);
    }

    @Test
    void theOverSegmentationFactorCountsLabelsOrElseTime() {
        Utterance labelled = UNLABELLED.withLabels(Collections.nCopies(4, new Transcript.Word("a", Optional.empty())));
        Segmentation segmentation = new Segmentation(0, 1.5, 1);

        assertThat(segmentation.cut(labelled, noise(100, 1)).times()).hasSize(6);
        assertThat(segmentation.cut(UNLABELLED, noise(100, 1)).times()).hasSize(18);
    }

    @Test
    void stepsAreFoundAcrossTheWindowsOfALongUtterance() {
        int steps = 1000;
        float[] values = new float[2 * 7 * steps];
        for (int at = 0; at < values.length; at++) {
            values[at] = 1000 + at / 14 % 3;
        }

        Segments segments = new Segmentation(1e-6, 3, 0.4).cut(UNLABELLED, features(values));

        assertThat(segments.times())
                .hasSize(steps)
                .allSatisfy(time -> assertThat(time.seconds()).isCloseTo(0.07, within(1e-9)));
        assertThat(Arrays.copyOf(segments.centroids(), 6))
                .containsExactly(new float[] {1000, 1000, 1001, 1001, 1002, 1002}, within(1e-3f));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 12, 30})
    void aCalibratedThresholdGivesTheWantedRate(int rate) {
        FittingData data = GivenFittingData.of(noise(100, 1), noise(300, 2), noise(200, 3));
        Segmentation limits = new Segmentation(0, 3, 0.4);
        Segmentation calibrated;
        try (Syrinx syrinx = Syrinx.open(Settings.defaults())) {
            calibrated = limits.withThreshold(ThresholdCalibration.threshold(limits, rate, data, syrinx.services()));
        }

        assertThat(data.utterances().stream()
                        .mapToInt(
                                u -> calibrated.cut(u, data.features(u)).times().size())
                        .sum())
                .isEqualTo(6 * rate);
    }

    private static int[] exhaustive(Features features, int segments, int longest) {
        int frames = features.frames();
        return IntStream.range(0, 1 << (frames - 1))
                .mapToObj(cuts -> IntStream.rangeClosed(1, frames)
                        .filter(end -> end == frames || (cuts >> (end - 1) & 1) == 1)
                        .toArray())
                .filter(ends -> ends.length == segments)
                .filter(ends ->
                        IntStream.range(0, segments).allMatch(i -> ends[i] - (i == 0 ? 0 : ends[i - 1]) <= longest))
                .min(Comparator.comparingDouble(ends -> distortion(features, ends)))
                .orElseThrow();
    }

    private static double distortion(Features features, int[] ends) {
        double total = 0;
        for (int segment = 0, start = 0; segment < ends.length; start = ends[segment++]) {
            for (int d : new int[] {0, 1}) {
                double[] x = IntStream.range(start, ends[segment])
                        .mapToDouble(t -> features.get(t, d))
                        .toArray();
                double mean = Arrays.stream(x).average().orElseThrow();
                total += Arrays.stream(x)
                        .map(value -> (value - mean) * (value - mean))
                        .sum();
            }
        }
        return total;
    }

    private static Features noise(int frames, int seed) {
        Random random = new Random(seed);
        float[] values = new float[2 * frames];
        for (int at = 0; at < values.length; at++) {
            values[at] = (float) random.nextGaussian();
        }
        return features(values);
    }

    private static Features features(float[] pairs) {
        double[] centres = IntStream.range(0, pairs.length / 2)
                .mapToDouble(t -> 0.005 + 0.01 * t)
                .toArray();
        return new Features(pairs, 2, new Timeline(centres, new TimeSpan(0, 0.01 * centres.length), List.of()));
    }
}
