package dev.syrinx.plugins.network.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.Graph;
import dev.syrinx.plugins.network.GraphCodec;
import dev.syrinx.plugins.network.Network;
import dev.syrinx.plugins.network.NetworkStream;
import dev.syrinx.testsupport.FiniteDifferences;
import dev.syrinx.testsupport.TestEngine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LayersIT {
    private static final int INPUTS = 6;
    private static final int ROWS = 23;

    private static Engine engine;
    private static Kernels kernels;

    private final Random random = new Random(1);
    private final Parameters parameters = new Parameters();

    @BeforeAll
    static void open() {
        engine = TestEngine.open();
        kernels = engine.services().kernels();
    }

    @AfterAll
    static void close() {
        engine.close();
    }

    static Stream<Named<Function<Parameters, TrainableLayer>>> layers() {
        return Stream.of(
                Named.of("affine", all -> new Affine(all, INPUTS, 35, 1)),
                Named.of("affine on blocks", all -> new Affine(all, INPUTS / 2, 5, 1)),
                Named.of("convolution", all -> new Convolution(all, INPUTS, 7, new TrainableLayer.Span(2, 1, 1), 1)),
                Named.of("strided", all -> new Convolution(all, INPUTS, 7, new TrainableLayer.Span(1, 3, 3), 1)),
                Named.of("rectifier", all -> new Rectifier()),
                Named.of("batch norm", all -> new BatchNorm(INPUTS)),
                Named.of("dropout", all -> new Dropout(INPUTS, 0.3)),
                Named.of("residual", LayersIT::residual),
                Named.of(
                        "sequence",
                        all -> Sequence.of(
                                new Convolution(all, INPUTS, INPUTS, new TrainableLayer.Span(1, 2, 2), 1),
                                residual(all))));
    }

    @ParameterizedTest
    @MethodSource("layers")
    void gradientsEqualFiniteDifferences(Function<Parameters, TrainableLayer> maker) {
        TrainableLayer layer = maker.apply(parameters);
        checkGradients(layer);
    }

    @Test
    void theCrossEntropyAndItsGradientFollowTheirFormulas() {
        float[] logits = noise(37);
        double total =
                IntStream.range(0, 37).mapToDouble(i -> Math.exp(logits[i])).sum();
        float[] gradient = logits.clone();
        double loss = Softmax.crossEntropy(MatrixView.of(gradient, 0, 1, 37), 0, 3, 36, 0.25f, kernels);

        assertThat(loss).isCloseTo(Math.log(total) - 0.75 * logits[3] - 0.25 * logits[36], within(1e-5));
        for (int i = 0; i < 37; i++) {
            double target = i == 3 ? 0.75 : i == 36 ? 0.25 : 0;
            assertThat((double) gradient[i]).isCloseTo(Math.exp(logits[i]) / total - target, within(1e-6));
        }
    }

    /** Batch normalisation is exported with the statistics of the one pass. */
    @ParameterizedTest
    @MethodSource("layers")
    void theStoredGraphGivesTheOutputsOfTraining(Function<Parameters, TrainableLayer> maker) {
        TrainableLayer layer = maker.apply(parameters);
        float[] weights = noise(parameters.size());
        float[] x = noise(ROWS * INPUTS);
        MatrixView expected =
                layer.forward(MatrixView.of(x, 0, ROWS, INPUTS), Propagation.forwardOnly(kernels, weights, random));
        Graph graph = new Graph(INPUTS);
        int output = layer.export(graph, Graph.INPUT, 1, weights);
        BinaryWriter bytes = new BinaryWriter();
        GraphCodec.write(graph, output, bytes);

        List<float[]> frames = new ArrayList<>();
        NetworkStream.Sink sink = (values, at) -> frames.add(Arrays.copyOfRange(values, at, at + expected.columns()));
        NetworkStream stream =
                new Network(GraphCodec.read(new BinaryReader(bytes.toBytes())), output, 1, kernels).newStream();
        stream.acceptInChunks(x, ROWS, new float[0], sink);
        stream.finish(sink);

        assertThat(expected.rows()).isEqualTo(layer.span().outputRows(ROWS));
        for (int row = 0; row < expected.rows(); row++) {
            assertThat(frames.get(layer.span().left() + row * layer.span().stride()))
                    .containsExactly(
                            Arrays.copyOfRange(expected.values(), expected.start(row), expected.start(row + 1)),
                            within(1e-4f));
        }
    }

    @ParameterizedTest
    @MethodSource("layers")
    void aViewThatWouldBeMisreadIsRefused(Function<Parameters, TrainableLayer> maker) {
        TrainableLayer layer = maker.apply(parameters);
        Propagation pass = new Propagation(kernels, noise(parameters.size()), new float[1], random);
        MatrixView transposed =
                MatrixView.of(noise(ROWS * INPUTS), 0, INPUTS, ROWS).transposed();
        assertThatThrownBy(() -> layer.forward(transposed, pass)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aWrongWidthTooFewRowsOrALabelBeyondTheLogitsIsRefused() {
        Convolution convolution = new Convolution(parameters, INPUTS, 7, new TrainableLayer.Span(2, 2, 2), 1);
        Propagation pass = Propagation.forwardOnly(kernels, noise(parameters.size()), random);
        MatrixView rows = MatrixView.of(noise(ROWS * INPUTS), 0, ROWS, INPUTS);
        assertThatThrownBy(() -> new BatchNorm(3).forward(rows, pass)).hasMessageContaining("takes 3");
        assertThatThrownBy(() -> convolution.forward(rows.rows(0, 4), pass)).hasMessageContaining("5 rows");
        assertThatThrownBy(() -> Softmax.crossEntropy(rows, 0, INPUTS, kernels))
                .isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> Softmax.crossEntropy(rows.rows(0, 4), 4, 0, kernels))
                .isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void dropoutDropsItsShareAndKeepsTheMean() {
        float[] ones = new float[200 * 300];
        Arrays.fill(ones, 1);
        float[] kept = new Dropout(300, 0.25)
                .forward(MatrixView.of(ones, 0, 200, 300), new Propagation(kernels, new float[1], new float[1], random))
                .values();
        double[] values =
                IntStream.range(0, ones.length).mapToDouble(i -> kept[i]).toArray();
        assertThat(Arrays.stream(values).filter(value -> value == 0).count()).isBetween(14_000L, 16_000L);
        assertThat(Arrays.stream(values).average().orElseThrow()).isCloseTo(1, within(0.03));
    }

    private static TrainableLayer residual(Parameters all) {
        TrainableLayer inner = Sequence.of(
                new Convolution(all, INPUTS, 4, new TrainableLayer.Span(1, 0, 1), 1),
                new Convolution(all, 4, INPUTS, new TrainableLayer.Span(0, 1, 1), 1),
                new BatchNorm(INPUTS));
        return new Residual(inner, 0.66f);
    }

    /** The loss is a random weighted sum of the outputs. The gradient starts as NaN, since all of it must be set. */
    private void checkGradients(TrainableLayer layer) {
        float[] weights = noise(parameters.size());
        float[] gradient = new float[weights.length + 1];
        MatrixView x = MatrixView.of(noise(ROWS * INPUTS), 0, ROWS, INPUTS);
        Supplier<Propagation> pass = () -> new Propagation(kernels, weights, gradient, new SplittableRandom(7));
        MatrixView y = layer.forward(x, pass.get());
        float[] factors = noise(y.rows() * y.columns());
        DoubleSupplier loss = () -> {
            float[] outputs = layer.forward(x, pass.get()).values();
            return IntStream.range(0, factors.length)
                    .mapToDouble(i -> (double) factors[i] * outputs[i])
                    .sum();
        };

        Arrays.fill(gradient, Float.NaN);
        float[] byInput = layer.backward(MatrixView.of(factors.clone(), 0, y.rows(), y.columns()), pass.get())
                .values();
        FiniteDifferences.check(weights, gradient, loss);
        FiniteDifferences.check(x.values(), byInput, loss);
    }

    /** No value is near zero, where the rectifier has no derivative. */
    private float[] noise(int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (random.nextBoolean() ? 1 : -1) * (0.05f + random.nextFloat());
        }
        return values;
    }
}
