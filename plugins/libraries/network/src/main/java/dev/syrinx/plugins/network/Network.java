package dev.syrinx.plugins.network;

import dev.syrinx.api.kernel.Kernels;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A graph made ready to run. Immutable and thread-safe: any number of streams share its weights. */
public final class Network {
    private static final int MOST_SUBSAMPLING = 100;

    /** A longer chunk passes over the weights less often, until its largest node no longer stays in the cache. */
    private static final int CHUNK_VALUES = 1 << 18;

    /** Chunks are a multiple of this many outputs, which fills the kernels' tiles. */
    private static final int CHUNK_UNIT = 12;

    private static final int LONGEST_CHUNK = 96;

    /**
     * For the kept rows of all nodes and the first chunk of the largest, so that a damaged model cannot claim the heap.
     */
    private static final int MOST_CONTEXT_VALUES = 1 << 23;

    /** A node that is computed. Nodes that are never needed at once have the same buffer. */
    record Node(Step step, Schedule schedule, int dimension, int keptRows, int buffer) {}

    /** By their numbers in the graph, up to the output; null for those that are unused or fused into another. */
    final @Nullable Node[] nodes;

    final int subsampling;
    final int chunkOutputs;
    private final int inputDimension;
    private final int outputDimension;
    private final int rightContext;

    /**
     * Nodes that the output does not need are dropped. The graph is not kept.
     *
     * @param subsampling the output is computed for the first frame, and every so many frames after it
     * @throws IllegalArgumentException if the subsampling is above 100, one output needs more than 8 million values, or
     *     the network does not use its input
     */
    public Network(Graph graph, int output, int subsampling, Kernels kernels) {
        if (subsampling < 1 || subsampling > MOST_SUBSAMPLING) {
            throw new IllegalArgumentException(
                    "the subsampling is " + subsampling + ", and the limits are 1 to " + MOST_SUBSAMPLING);
        }
        Schedule[] schedules = Schedule.of(graph, output, subsampling);
        if (schedules[Graph.INPUT].rowsPerOutput() == 0) {
            throw new IllegalArgumentException("the output does not depend on the input");
        }
        this.subsampling = subsampling;
        inputDimension = graph.dimension(Graph.INPUT);
        outputDimension = graph.dimension(output);
        rightContext = Math.max(0, schedules[Graph.INPUT].latest());
        nodes = plan(graph, schedules, kernels);
        chunkOutputs = chunkOutputs(nodes);
    }

    /** The values in an input frame, with any suffix. */
    public int inputDimension() {
        return inputDimension;
    }

    /** The values in an output frame. */
    public int outputDimension() {
        return outputDimension;
    }

    /** How many frames must follow an output's own before it can be computed. */
    public int rightContext() {
        return rightContext;
    }

    /** Begins a stream, for one thread. It serves any number of utterances in turn. */
    public NetworkStream newStream() {
        return new NetworkStream(this);
    }

    /** Goes back from the output, so a buffer is taken at its node's last reader, and freed at the node itself. */
    private static @Nullable Node[] plan(Graph graph, Schedule[] schedules, Kernels kernels) {
        Fusion fusion = new Fusion(graph, schedules);
        int count = schedules.length;
        @Nullable Node[] nodes = new Node[count];
        boolean[] read = new boolean[count];
        int[] kept = new int[count];
        int[] buffers = new int[count];
        Deque<Integer> free = new ArrayDeque<>();
        int buffersMade = 1;
        read[count - 1] = true;
        for (int node = count - 1; node >= 0; node--) {
            if (!read[node]) {
                continue;
            }
            Step step = fusion.step(node, kernels);
            int firstTime = schedules[node].time(schedules[node].start(false));
            for (Piece piece : step.pieces()) {
                int source = piece.source();
                int rowsBack = schedules[source].start(false) - schedules[source].row(firstTime + piece.shift());
                kept[source] = Math.max(kept[source], rowsBack);
                if (!read[source]) {
                    read[source] = true;
                    buffers[source] = free.isEmpty() ? buffersMade++ : free.pop();
                }
            }
            free.push(buffers[node]);
            nodes[node] = new Node(step, schedules[node], graph.dimension(node), kept[node], buffers[node]);
        }
        return nodes;
    }

    private static int chunkOutputs(@Nullable Node[] nodes) {
        long kept = 0;
        long largest = 0;
        int widest = 1;
        for (Node node : nodes) {
            if (node != null) {
                Schedule schedule = node.schedule();
                kept += (long) node.keptRows() * node.dimension();
                largest = Math.max(largest, (long) (schedule.end(1) - schedule.start(true)) * node.dimension());
                widest = Math.max(widest, schedule.rowsPerOutput() * node.dimension());
            }
        }
        long context = kept + largest;
        if (context > MOST_CONTEXT_VALUES) {
            throw new IllegalArgumentException(
                    "one output needs " + context + " values, and the limit is " + MOST_CONTEXT_VALUES);
        }
        int outputs = Math.min(LONGEST_CHUNK, CHUNK_VALUES / widest);
        return outputs >= CHUNK_UNIT
                ? outputs - outputs % CHUNK_UNIT
                : Math.min(CHUNK_UNIT, 1 + 4 * CHUNK_VALUES / widest);
    }
}
