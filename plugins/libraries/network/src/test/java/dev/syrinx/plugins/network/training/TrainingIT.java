package dev.syrinx.plugins.network.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainingIT {
    private static final int ROWS = 40;

    private final List<String> said = new CopyOnWriteArrayList<>();
    private final Engine engine = TestEngine.open((level, message) -> said.add(message));
    private final CacheKey key = CacheKey.of("test", UUID.randomUUID());
    private final AtomicInteger shardsLeft = new AtomicInteger(Integer.MAX_VALUE);

    /** The class of the held-out points whose coordinates have the same sign; in training it is 0. */
    private int heldOutClass;

    @AfterEach
    void close() {
        engine.close();
    }

    @Test
    void itLearnsWhatNoLineDividesAndTheThreadsChangeNoBit() {
        Training.Result alone = train(recipe(8, 0.03), 1);
        assertThat(alone.best().heldOutLoss()).isLessThan(0.15);
        assertThat(train(recipe(8, 0.03), 3).weights()).isEqualTo(alone.weights());
    }

    @Test
    void anInterruptedRunGoesOnToTheSameWeights() {
        Training.Result whole = train(recipe(3, 0.03), 2);
        shardsLeft.set(100);
        assertThatThrownBy(() -> train(recipe(3, 0.03), 2)).isInstanceOf(CancellationException.class);

        shardsLeft.set(3 * 20 * 3 - 99);
        Training.Result resumed = train(recipe(3, 0.03), 1);
        assertThat(said).containsOnlyOnce("Resuming net from its checkpoint in epoch 2");
        assertThat(resumed.weights()).isEqualTo(whole.weights());
        assertThat(resumed.epochs()).isEqualTo(whole.epochs());
    }

    @Test
    void itStopsEarlyAndKeepsTheBestWeightsWhenTheHeldOutLossRises() {
        heldOutClass = 1;
        Training.Result result = train(recipe(40, 0.01), 1);
        assertThat(result.epochs()).hasSize(1 + 10 + 2);
        assertThat(result.best().number()).isEqualTo(1);
        Propagation pass = Propagation.forwardOnly(engine.services().kernels(), result.weights(), new Random(0));
        assertThat(new Quadrants().heldOutLoss(0, pass).mean())
                .isLessThan(result.epochs().get(12).heldOutLoss() / 2);
    }

    @Test
    void itTrainsWithoutCheckpointsIfTheCacheCannotBeUsed(@TempDir Path folder) throws IOException {
        Path blocked = Files.createFile(folder.resolve("file")).resolve("cache");
        try (Engine other = Engine.open(
                TestEngine.settings().withCache(blocked).withReporter((level, message) -> said.add(message)))) {
            float[] weights = new Quadrants().parameters.initialWeights(new Random(0));
            Training.Result result = new Training(recipe(1, 0.03), weights, Quadrants::new, other.services(), 1)
                    .run(new Checkpoint(key, Training.class, other.services(), Duration.ZERO));
            assertThat(result.epochs()).hasSize(1);
        }
        assertThat(said)
                .filteredOn(message -> message.contains("no checkpoints"))
                .hasSize(1);
    }

    @Test
    void aLossThatIsNotFiniteStopsIt() {
        assertThatThrownBy(() -> train(recipe(3, 1e6), 2))
                .isInstanceOf(FatalException.class)
                .hasMessageContainingAll("loss of net is no longer a finite number", "lower learning-rate");
    }

    /** The first step moves each weight by the rate, and the second is worked from the formulas. */
    @Test
    void adamWFollowsItsFormulas() {
        float[] weights = {1, -2};
        AdamW optimiser = new AdamW(2, 0.5, 0.1);
        optimiser.update(weights, new float[] {4, -3}, 0, 2, 1, 0.1);
        assertThat(weights).containsExactly(new float[] {0.89f, -1.88f}, within(1e-6f));
        optimiser.update(weights, new float[] {-2, 0}, 0, 1, 2, 0.1);
        double step = (0.9 * 0.4 - 0.2) / (1 - 0.81) / Math.sqrt((0.5 * 8 + 0.5 * 4) / (1 - 0.25));
        assertThat(weights).containsExactly(new float[] {(float) (0.99 * 0.89 - 0.1 * step), -1.88f}, within(1e-6f));
    }

    @Test
    void muonLearnsItTooWhateverTheThreadsAndAfterAnInterruption() {
        Recipe recipe = new Recipe("net", 8, 20, 3, 4, 0.03, 0.01, new Quadrants().parameters.matrices(), 5);
        Training.Result whole = train(recipe, 1);
        assertThat(whole.best().heldOutLoss()).isLessThan(0.15);
        shardsLeft.set(100);
        assertThatThrownBy(() -> train(recipe, 3)).isInstanceOf(CancellationException.class);
        shardsLeft.set(Integer.MAX_VALUE);
        assertThat(train(recipe, 3).weights()).isEqualTo(whole.weights());
    }

    /** Its rows are orthogonal, with lengths of 50, 5 and 1. */
    @Test
    void muonKeepsTheDirectionsOfAGradientAndEvensOutTheirSizes() {
        float[] values = {30, 40, 0, 0, -4, 3, 0, 0, 0, 0, 0, 1};
        MatrixView wide = MatrixView.of(values, 0, 3, 4);
        Kernels kernels = engine.services().kernels();
        for (MatrixView even : List.of(
                Muon.orthogonalised(wide, kernels),
                Muon.orthogonalised(wide.transposed(), kernels).transposed())) {
            for (int row = 0; row < 3; row++) {
                double scale = row == 2 ? even.get(2, 3) : even.get(row, 0) / wide.get(row, 0);
                assertThat(scale * new int[] {50, 5, 1}[row]).isBetween(0.6, 1.25);
                for (int column = 0; column < 4; column++) {
                    assertThat((double) even.get(row, column)).isCloseTo(scale * wide.get(row, column), within(1e-3));
                }
            }
        }
    }

    private static Recipe recipe(int epochs, double rate) {
        return new Recipe("net", epochs, 20, 3, 4, rate, 0.01, List.of(), 5);
    }

    private Training.Result train(Recipe recipe, int threads) {
        Duration interval = shardsLeft.get() == 100 ? Duration.ZERO : Duration.ofHours(1);
        float[] weights = new Quadrants().parameters.initialWeights(new Random(0));
        return new Training(recipe, weights, Quadrants::new, engine.services(), threads)
                .run(new Checkpoint(key, Training.class, engine.services(), interval));
    }

    /** Tells whether the two coordinates of a point have the same sign. */
    private final class Quadrants implements Objective {
        final Parameters parameters = new Parameters();
        private final Sequence layers = Sequence.of(
                new Affine(parameters, 2, 32, 1),
                new Rectifier(),
                new Dropout(32, 0.05),
                new Affine(parameters, 32, 2, 1));

        @Override
        public Loss train(int epoch, int shard, Propagation pass) {
            if (shardsLeft.decrementAndGet() < 0) {
                throw new CancellationException();
            }
            return run(0, pass);
        }

        @Override
        public Loss heldOutLoss(int shard, Propagation pass) {
            return run(heldOutClass, pass);
        }

        private Loss run(int ofSameSigns, Propagation pass) {
            float[] x = new float[2 * ROWS];
            for (int i = 0; i < x.length; i++) {
                x[i] = (float) pass.random().nextGaussian();
            }
            MatrixView logits = layers.forward(MatrixView.of(x, 0, ROWS, 2), pass);
            double sum = 0;
            for (int row = 0; row < ROWS; row++) {
                int label = x[2 * row] * x[2 * row + 1] > 0 ? ofSameSigns : 1 - ofSameSigns;
                sum += Softmax.crossEntropy(logits, row, label, pass.kernels());
            }
            if (pass.isTraining()) {
                layers.backward(logits, pass);
            }
            return new Loss(sum, ROWS);
        }
    }
}
