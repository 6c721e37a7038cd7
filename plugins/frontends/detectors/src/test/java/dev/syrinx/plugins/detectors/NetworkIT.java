package dev.syrinx.plugins.detectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.testsupport.TestEngine;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkIT {
    @ParameterizedTest
    @CsvSource({"2, 16, 128", "19, 5, 7", "33, 17, 1"})
    void gradientsEqualFiniteDifferences(int inputs, int hidden, int frames) {
        Random random = new Random(inputs);
        float[] weights = gaussians((inputs + 2) * hidden + 1, random);
        float[] x = gaussians(frames * inputs, random);
        boolean[] targets = new boolean[frames];
        for (int t = 0; t < frames; t++) {
            targets[t] = random.nextBoolean();
        }
        float[] gradient = new float[weights.length];
        try (Syrinx syrinx = TestEngine.open()) {
            Perceptron network = new Perceptron(inputs, hidden, weights);
            network.layers()
                    .differentiate(
                            network, x, targets, gradient, syrinx.services().kernels());
        }
        double[] w =
                IntStream.range(0, weights.length).mapToDouble(i -> weights[i]).toArray();
        double step = 1e-7;
        for (int i = 0; i < w.length; i++) {
            w[i] = weights[i] + step;
            double above = loss(w, hidden, x, targets);
            w[i] = weights[i] - step;
            double below = loss(w, hidden, x, targets);
            w[i] = weights[i];
            assertEquals((above - below) / (2 * step), gradient[i], 1e-4, "weight " + i);
        }
    }

    /** Release 1.0.0 stored W with a row for each input. */
    @Test
    void aStoredNetworkKeepsItsLayout() {
        float[] stored = {1, 2, 3, 10, 20, 30, 0, 0, -1, 1, 100, 10_000, 0.5f};
        byte[] bytes =
                new BinaryWriter().writeInt(2).writeInt(3).writeFloats(stored).toBytes();
        Perceptron network = Perceptron.read(new BinaryReader(bytes));
        try (Syrinx syrinx = TestEngine.open()) {
            float[] logOdds = network.layers()
                    .logOdds(network, new float[] {2, 1}, 1, syrinx.services().kernels());
            assertEquals(12 + 100 * 24 + 10_000 * 35 + 0.5f, logOdds[0]);
        }
        BinaryWriter again = new BinaryWriter();
        network.write(again);
        assertThat(again.toBytes()).isEqualTo(bytes);
    }

    /** The cross-entropy from its definition, in double precision. */
    private static double loss(double[] w, int hidden, float[] x, boolean[] targets) {
        int inputs = x.length / targets.length;
        double loss = 0;
        for (int t = 0; t < targets.length; t++) {
            double z = w[w.length - 1];
            for (int j = 0; j < hidden; j++) {
                double net = w[inputs * hidden + j];
                for (int i = 0; i < inputs; i++) {
                    net += x[t * inputs + i] * w[j * inputs + i];
                }
                z += Math.max(0, net) * w[(inputs + 1) * hidden + j];
            }
            double p = 1 / (1 + Math.exp(-z));
            loss -= Math.log(targets[t] ? p : 1 - p);
        }
        return loss;
    }

    private static float[] gaussians(int count, Random random) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) (0.5 * random.nextGaussian());
        }
        return values;
    }
}
