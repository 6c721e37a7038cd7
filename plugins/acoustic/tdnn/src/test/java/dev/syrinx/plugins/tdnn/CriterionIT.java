package dev.syrinx.plugins.tdnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.training.Buffer;
import dev.syrinx.testsupport.TestEngine;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CriterionIT {
    private static final int STATES = 3;

    private final Engine engine = TestEngine.open();
    private final Kernels kernels = engine.services().kernels();
    private final Random random = new Random(0);

    /** State 0 goes to 1 or 2, and both of those go back. */
    private final Denominator denominator = new Denominator(
            Map.of(
                    new Denominator.Arc(0, 1),
                    30L,
                    new Denominator.Arc(0, 2),
                    10L,
                    new Denominator.Arc(1, 0),
                    35L,
                    new Denominator.Arc(2, 0),
                    22L),
            STATES);

    @AfterEach
    void close() {
        engine.close();
    }

    @Test
    void theDenominatorSumsEveryPath() {
        double[] leaks = {0.0041, 0.0036, 0.0023};
        double[][] steps = {{1, 0.75, 0.25}, {1, 1, 0}, {1, 0, 1}};
        MatrixView likelihoods = positive(6);
        double total = paths(6).mapToDouble(path -> IntStream.range(0, 6)
                        .mapToDouble(t -> likelihoods.get(t, path[t])
                                * (leaks[path[t]] + (t == 0 ? 0 : steps[path[t - 1]][path[t]])))
                        .reduce(1, (a, b) -> a * b))
                .sum();
        assertThat(denominator.addPosteriors(likelihoods, positive(6), new Buffer(), kernels))
                .isCloseTo(Math.log(total), within(1e-5));
    }

    /** A path may be in the stay that the alignment has up to two frames away, and may skip none. */
    @Test
    void theNumeratorSumsThePathsNearTheAlignment() {
        int[] stays = {0, 0, 0, 1, 2, 2, 2, 2};
        MatrixView likelihoods = positive(8);
        double total = paths(8).filter(path -> IntStream.range(0, 8)
                        .allMatch(t -> path[t] >= stays[Math.max(0, t - 2)]
                                && path[t] <= stays[Math.min(7, t + 2)]
                                && (t == 0 || path[t] == path[t - 1] || path[t] == path[t - 1] + 1)))
                .mapToDouble(path -> IntStream.range(0, 8)
                        .mapToDouble(t -> likelihoods.get(t, path[t]))
                        .reduce(1, (a, b) -> a * b))
                .sum();
        assertThat(new Numerator(stays).subtractPosteriors(likelihoods, positive(8)))
                .isCloseTo(Math.log(total), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theGradientEqualsFiniteDifferences(boolean mmi) {
        Criterion criterion =
                mmi ? new LatticeFreeMmi(denominator, new float[] {-0.5f, -1, -3}) : Criterion::crossEntropy;
        int[] labels = {0, 0, 1, 1, 1, 0, 2, FrameFile.UNLABELLED, 2, 1, 0, 0};
        float[] logits = positive(labels.length).values();
        ToDoubleFunction<float[]> loss =
                values -> criterion.differentiate(MatrixView.of(values, 0, labels.length, STATES), labels, kernels);
        float[] gradient = logits.clone();
        loss.applyAsDouble(gradient);
        for (int i = 0; i < logits.length; i++) {
            float[] above = logits.clone();
            float[] below = logits.clone();
            above[i] += 0.02f;
            below[i] -= 0.02f;
            double slope = (loss.applyAsDouble(above) - loss.applyAsDouble(below)) / 0.04;
            assertThat((double) gradient[i]).as("logit %d", i).isCloseTo(slope, within(5e-4));
        }
    }

    private MatrixView positive(int frames) {
        float[] values = new float[frames * STATES];
        for (int i = 0; i < values.length; i++) {
            values[i] = 0.1f + 3 * random.nextFloat();
        }
        return MatrixView.of(values, 0, frames, STATES);
    }

    private static Stream<int[]> paths(int frames) {
        return IntStream.range(0, (int) Math.pow(STATES, frames))
                .mapToObj(number -> IntStream.iterate(number, rest -> rest / STATES)
                        .limit(frames)
                        .map(rest -> rest % STATES)
                        .toArray());
    }
}
