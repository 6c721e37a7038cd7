package dev.syrinx.core.acoustic.gmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.kernel.KernelChoice;
import dev.syrinx.api.model.Codebook;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.base.kernel.KernelLoader;
import dev.syrinx.testsupport.TinyModels;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScoringTest {
    private final Random random = new Random(3);

    @ParameterizedTest
    @EnumSource(names = {"SIMD", "SCALAR"})
    void scoresEqualTheTextbookDensityInAnyOrder(KernelChoice kernel) {
        List<Mixture> mixtures = IntStream.of(1, 2, 4, 7, 16)
                .mapToObj(size -> TinyModels.mixture(random, size, 13))
                .toList();
        for (int frames : new int[] {1, 15, 16, 17, 33, 100}) {
            Features features = TinyModels.features(random, frames, 13);
            StateScores scores =
                    new PackedMixtures(mixtures, KernelLoader.load(kernel, Reporter.SILENT)).score(features);
            for (int ask = 0; ask < 200; ask++) {
                int state = random.nextInt(mixtures.size());
                int frame = random.nextInt(frames);
                assertThat((double) scores.logLikelihood(state, frame))
                        .isCloseTo(TinyModels.logDensity(mixtures.get(state), features, frame), within(2e-5));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SIMD", "SCALAR"})
    void aLargeMeanWithASmallVarianceKeepsItsDigits(KernelChoice kernel) {
        Mixture narrow = Mixture.gaussian(new float[] {1000}, new float[] {0.01f});
        Features features = TinyModels.features(new float[] {1000.1f}, 1);
        StateScores scores =
                new PackedMixtures(List.of(narrow), KernelLoader.load(kernel, Reporter.SILENT)).score(features);
        assertThat((double) scores.logLikelihood(0, 0))
                .isCloseTo(TinyModels.logDensity(narrow, features, 0), within(2e-3));
    }

    @ParameterizedTest
    @EnumSource(names = {"SIMD", "SCALAR"})
    void fullCovariancesScoreAsTheTextbookDoesBesideDiagonalOnes(KernelChoice kernel) {
        for (int dimension : new int[] {2, 3, 4, 5, 13, 39}) {
            List<Mixture> mixtures = List.of(
                    TinyModels.fullMixture(random, 1, dimension),
                    TinyModels.mixture(random, 2, dimension),
                    TinyModels.fullMixture(random, 3, dimension));
            Features features = TinyModels.features(random, 35, dimension);
            StateScores scores =
                    new PackedMixtures(mixtures, KernelLoader.load(kernel, Reporter.SILENT)).score(features);

            for (int ask = 0; ask < 3 * 35; ask++) {
                assertThat((double) scores.logLikelihood(ask % 3, ask / 3))
                        .isCloseTo(TinyModels.logDensity(mixtures.get(ask % 3), features, ask / 3), within(1e-4));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SIMD", "SCALAR"})
    void sharedCodebooksScoreAsTheProductOfAMixtureForEachStream(KernelChoice kernel) {
        int[] widths = {2, 5, 1};
        List<Codebook> codebooks = Stream.of(1, 6, 9)
                .map(size -> TinyModels.mixture(random, size, 8))
                .map(own -> new Codebook(widths, own.means(), own.variances()))
                .toList();
        List<Mixture> mixtures = IntStream.range(0, 8)
                .mapToObj(state -> randomlyWeighted(codebooks.get(state % 3)))
                .toList();
        Features features = TinyModels.features(random, 70, 8);
        StateScores scores = new PackedCodebooks(mixtures, KernelLoader.load(kernel, Reporter.SILENT)).score(features);
        for (int ask = 0; ask < 300; ask++) {
            int state = random.nextInt(mixtures.size());
            int frame = random.nextInt(features.frames());
            assertThat((double) scores.logLikelihood(state, frame))
                    .isCloseTo(logProductOfStreams(mixtures.get(state), widths, features, frame), within(2e-5));
        }
    }

    private Mixture randomlyWeighted(Codebook codebook) {
        float[] weights = new float[codebook.streams() * codebook.components()];
        for (int stream = 0; stream < codebook.streams(); stream++) {
            for (int quarter = 0; quarter < 4; quarter++) {
                weights[stream * codebook.components() + random.nextInt(codebook.components())] += 0.25f;
            }
        }
        return codebook.weighted(weights);
    }

    private static double logProductOfStreams(Mixture mixture, int[] widths, Features features, int frame) {
        double product = 1;
        for (int stream = 0, first = 0; stream < widths.length; first += widths[stream++]) {
            double sum = 0;
            for (int c = 0; c < mixture.components(); c++) {
                double term = mixture.weights()[stream * mixture.components() + c];
                for (int d = first; d < first + widths[stream]; d++) {
                    double offset = features.get(frame, d) - mixture.mean(c, d);
                    term *= Math.exp(-offset * offset / (2 * mixture.variance(c, d)))
                            / Math.sqrt(2 * Math.PI * mixture.variance(c, d));
                }
                sum += term;
            }
            product *= sum;
        }
        return Math.log(product);
    }

    @Test
    void featuresOfAnotherDimensionAreRefused() {
        PackedMixtures mixtures = new PackedMixtures(
                List.of(TinyModels.mixture(random, 1, 3)), KernelLoader.load(KernelChoice.SCALAR, Reporter.SILENT));
        assertThatThrownBy(() -> mixtures.score(TinyModels.features(random, 5, 4)))
                .hasMessageContaining("4 dimensions");
    }
}
