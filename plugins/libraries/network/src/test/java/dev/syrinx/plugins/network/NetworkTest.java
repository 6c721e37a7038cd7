package dev.syrinx.plugins.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.sun.management.ThreadMXBean;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.PackedAffine;
import dev.syrinx.plugins.network.Layer.Activation;
import dev.syrinx.plugins.network.Layer.Affine;
import dev.syrinx.plugins.network.Layer.Scaling;
import dev.syrinx.plugins.network.Layer.Splice;
import java.lang.management.ManagementFactory;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

class NetworkTest {
    private static final int WIDTH = RandomGraph.INPUTS;
    private static final float[] NONE = {};

    /** For a longer search by hand. */
    private static final int GRAPHS = Integer.getInteger("syrinx.graphs", 200);

    private final CountingKernels kernels = new CountingKernels();

    @Test
    void anyGraphGivesWhatItsLayersDefineHoweverTheFramesArrive() {
        for (int seed = 0; seed < GRAPHS; seed++) {
            Random random = new Random(seed * 7919L);
            RandomGraph example = new RandomGraph(random);
            int subsampling = 1 + random.nextInt(4);
            Network network = new Network(example.graph, example.output(), subsampling, kernels);
            NetworkStream stream = network.newStream();
            float[] input = example.floats(WIDTH * (seed % 40 == 0 ? 400 : random.nextInt(20)));

            float[] whole = run(network, stream, input, () -> Integer.MAX_VALUE);
            assertArrayEquals(example.expected(input, subsampling), whole, 1e-4f, "graph " + seed);
            stream.accept(example.floats(9 * WIDTH), 9, NONE, (values, offset) -> {});
            stream.reset();
            assertArrayEquals(whole, run(network, stream, input, () -> random.nextInt(6)), "graph " + seed);
        }
    }

    @Test
    void computesOnlyTheFramesThatAreNeededAndEachOnce() {
        Network network = factorised();
        run(network, network.newStream(), new float[30 * WIDTH], () -> 1);

        // Outputs are at 0, 3, ..., 27. The layers below are needed at -3, 0, ..., 27; at those and the frame after
        // each; and from -4 to 28.
        assertThat(kernels.rowsByLayer).containsExactly(10, 11, 22, 33);
    }

    @Test
    void leavesNothingButProductsOfAFactorisedLayer() {
        assertThat(Arrays.stream(factorised().nodes).skip(1).filter(Objects::nonNull))
                .hasSize(4)
                .allMatch(node -> node.step() instanceof AffineStep);
    }

    @Test
    void givesEachOutputAsSoonAsItsContextHasArrived() {
        Network network = factorised();
        NetworkStream stream = network.newStream();
        List<Integer> arrivals = new ArrayList<>();
        for (int frame = 0; frame < 9; frame++) {
            int now = frame;
            stream.accept(new float[WIDTH], 1, NONE, (values, offset) -> arrivals.add(now));
        }
        assertThat(network.rightContext()).isEqualTo(1);
        assertThat(arrivals).containsExactly(1, 4, 7);
    }

    @Test
    void aSuffixStaysWithTheFramesThatItCameWith() {
        Graph graph = new Graph(2);
        int next = graph.add(new Splice(2, List.of(Piece.whole(Graph.INPUT, 2).moved(1, 0))));
        NetworkStream stream = new Network(graph, next, 1, kernels).newStream();
        FloatBuffer out = FloatBuffer.allocate(6);
        NetworkStream.Sink sink = (values, offset) -> out.put(values, offset, 2);
        stream.accept(new float[] {1, 2}, 2, new float[] {10}, sink);
        stream.accept(new float[] {3}, 1, new float[] {20}, sink);
        stream.finish(sink);
        assertThat(out.array()).containsExactly(2, 10, 3, 20, 3, 20);
    }

    @Test
    void allocatesNothingForAChunk() {
        NetworkStream stream = factorised().newStream();
        kernels.counts = false;
        float[] frames = new float[10 * WIDTH];
        NetworkStream.Sink sink = (values, offset) -> {};
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int chunks = 1000;
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int chunk = 0; chunk < chunks; chunk++) {
            stream.accept(frames, 10, NONE, sink);
        }
        // The smallest object has 16 bytes, and the first chunks make the buffers.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(12L * chunks);
    }

    @Test
    void refusesAContextThatWouldFillTheHeap() {
        Graph graph = new Graph(100_000);
        Piece all = Piece.whole(Graph.INPUT, 100_000);
        int far = graph.add(new Splice(100_000, List.of(all, all.moved(-900, 0))));
        assertThatThrownBy(() -> new Network(graph, far, 1, kernels)).hasMessageContaining("one output needs");
    }

    /** A layer of a TDNN-F with its skip connection, between two others, at a third of the frame rate. */
    private Network factorised() {
        Graph graph = new Graph(WIDTH);
        float[] ones = new float[WIDTH];
        Arrays.fill(ones, 1);
        int first = window(graph, graph.add(new Scaling(Graph.INPUT, ones, ones)), 0);
        window(graph, first, 7);
        int expanded = window(graph, window(graph, first, -1, 0), 0, 1);
        int rectified = graph.add(new Activation(expanded, Nonlinearity.RELU, 1, WIDTH));
        Piece normalised = Piece.whole(graph.add(new Scaling(rectified, ones, ones)), WIDTH);
        int sum = graph.add(new Splice(WIDTH, List.of(Piece.whole(first, WIDTH).scaled(0.66f), normalised)));
        return new Network(graph, window(graph, sum, -3, 0), 3, kernels);
    }

    private static int window(Graph graph, int source, int... shifts) {
        List<Piece> pieces = new ArrayList<>();
        for (int shift : shifts) {
            pieces.add(Piece.whole(source, WIDTH).moved(shift, pieces.size() * WIDTH));
        }
        int spliced = graph.add(new Splice(shifts.length * WIDTH, pieces));
        return graph.add(new Affine(spliced, 1, new float[shifts.length * WIDTH * WIDTH], new float[WIDTH]));
    }

    private static float[] run(Network network, NetworkStream stream, float[] input, IntSupplier pieceFrames) {
        FloatBuffer out = FloatBuffer.allocate(input.length / WIDTH * network.outputDimension());
        NetworkStream.Sink sink = (values, offset) -> out.put(values, offset, network.outputDimension());
        for (int at = 0; at < input.length; ) {
            int count = Math.min(pieceFrames.getAsInt(), (input.length - at) / WIDTH);
            stream.accept(Arrays.copyOfRange(input, at, at + count * WIDTH), count, NONE, sink);
            at += count * WIDTH;
        }
        stream.finish(sink);
        return Arrays.copyOf(out.array(), out.position());
    }

    /** The plain kernels, counting the rows of each layer. Layers are packed from the output back. */
    private static final class CountingKernels implements Kernels {
        final List<Integer> rowsByLayer = new ArrayList<>();
        boolean counts = true;

        @Override
        public String description() {
            return "counting";
        }

        @Override
        public void multiply(float[] left, float[] right, float[] product, int rows, int inner, int columns) {
            throw new AssertionError("A network packs its weights.");
        }

        @Override
        public PackedAffine pack(float[] weights, float[] bias, float[] floor) {
            PackedAffine affine = Kernels.super.pack(weights, bias, floor);
            int layer = rowsByLayer.size();
            rowsByLayer.add(0);
            return (in, inOffset, inStride, out, outOffset, outStride, rows) -> {
                if (counts) {
                    rowsByLayer.set(layer, rowsByLayer.get(layer) + rows);
                }
                affine.apply(in, inOffset, inStride, out, outOffset, outStride, rows);
            };
        }
    }
}
