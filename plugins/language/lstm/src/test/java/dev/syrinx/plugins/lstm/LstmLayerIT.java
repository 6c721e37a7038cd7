package dev.syrinx.plugins.lstm;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.training.Parameters;
import dev.syrinx.plugins.network.training.Propagation;
import dev.syrinx.testsupport.FiniteDifferences;
import dev.syrinx.testsupport.TestEngine;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LstmLayerIT {
    private static final int[] SEQUENCES_BY_STEP = {6, 6, 5, 3, 2, 1};
    private static final int ROWS = 23;
    private static final int INPUTS = 6;
    private static final int WIDTH = 9;

    private final Random random = new Random(1);

    /** The loss is a random weighted sum of the outputs. The gradient starts as NaN, since all of it must be set. */
    @Test
    void gradientsThroughTimeEqualFiniteDifferences() {
        Parameters parameters = new Parameters();
        LstmLayer layer = new LstmLayer(parameters, INPUTS, WIDTH, 1);
        float[] weights = noise(parameters.size());
        float[] gradient = new float[weights.length];
        Arrays.fill(gradient, Float.NaN);
        MatrixView x = MatrixView.of(noise(ROWS * INPUTS), 0, ROWS, INPUTS);
        float[] factors = noise(ROWS * WIDTH);
        try (Engine engine = TestEngine.open()) {
            Propagation pass = new Propagation(engine.services().kernels(), weights, gradient, random);
            DoubleSupplier loss = () -> {
                float[] y = layer.forward(x, SEQUENCES_BY_STEP, pass).values();
                return IntStream.range(0, ROWS * WIDTH)
                        .mapToDouble(i -> (double) factors[i] * y[i])
                        .sum();
            };
            loss.getAsDouble();
            MatrixView byInput = layer.backward(MatrixView.of(factors.clone(), 0, ROWS, WIDTH), pass);

            FiniteDifferences.check(weights, gradient, loss);
            FiniteDifferences.check(x.values(), byInput.values(), loss);
        }
    }

    private float[] noise(int count) {
        float[] values = new float[count];
        IntStream.range(0, count).forEach(i -> values[i] = random.nextFloat(-1, 1));
        return values;
    }
}
