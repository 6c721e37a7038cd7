package dev.syrinx.plugins.network;

import java.util.Arrays;

/**
 * Runs a network over one utterance after another, as the frames arrive. The first and last frames are repeated to give
 * the context at the ends. The outputs are the same to the bit however the frames are divided among calls.
 *
 * <p>Buffers grow to the longest chunk so far, and after that nothing is allocated. For one thread.
 */
public final class NetworkStream {
    private final Network network;
    private final Frames[] frames;
    private final float[][] buffers;

    /** Input frames that no chunk has taken yet, and always the newest, which pads the end. */
    private float[] pending = {};

    /** The times of the first pending frame and of the next to arrive, counted from the next output. */
    private int pendingStart;

    private int pendingEnd;
    private boolean firstChunk = true;

    /** Takes the output frames, in order. */
    @FunctionalInterface
    public interface Sink {
        /** One frame, from {@code offset}. It is valid only during the call. */
        void accept(float[] values, int offset);
    }

    NetworkStream(Network network) {
        this.network = network;
        frames = new Frames[network.nodes.length];
        buffers = new float[network.nodes.length][];
        Arrays.fill(buffers, new float[0]);
        for (int i = 0; i < frames.length; i++) {
            Network.Node node = network.nodes[i];
            if (node != null) {
                frames[i] = new Frames(node.schedule(), node.dimension(), node.keptRows());
            }
        }
    }

    /**
     * Takes any number of frames, and gives all outputs that are now possible.
     *
     * @param values the frames, one after the other and without their suffix
     * @param suffix the last values of each of these frames, such as a speaker's embedding; may be empty
     */
    public void accept(float[] values, int count, float[] suffix, Sink sink) {
        acceptInChunks(values, count, suffix, sink);
        catchUp(sink);
    }

    /** As {@link #accept}, but gives only the outputs of whole chunks, which cost less for each frame. */
    public void acceptInChunks(float[] values, int count, float[] suffix, Sink sink) {
        int dimension = network.inputDimension();
        int width = dimension - suffix.length;
        int endOfChunk = (network.chunkOutputs - 1) * network.subsampling + network.rightContext() + 1;
        for (int done = 0; done < count; ) {
            int taken = Math.min(count - done, endOfChunk - pendingEnd);
            int at = (pendingEnd - pendingStart) * dimension;
            if (pending.length < at + taken * dimension) {
                pending = Arrays.copyOf(pending, at + taken * dimension);
            }
            for (int end = done + taken; done < end; done++, at += dimension) {
                System.arraycopy(values, done * width, pending, at, width);
                System.arraycopy(suffix, 0, pending, at + width, suffix.length);
            }
            pendingEnd += taken;
            if (pendingEnd == endOfChunk) {
                catchUp(sink);
            }
        }
    }

    /** Gives all outputs that are now possible. */
    public void catchUp(Sink sink) {
        runUpTo(pendingEnd - network.rightContext(), sink);
    }

    /** Gives the remaining outputs, and makes the stream ready for another utterance. */
    public void finish(Sink sink) {
        while (pendingEnd > 0) {
            runUpTo(pendingEnd, sink);
        }
        reset();
    }

    /** Drops the utterance so far. */
    public void reset() {
        pendingStart = 0;
        pendingEnd = 0;
        firstChunk = true;
    }

    /** Computes a chunk of the outputs before a time, if there are any. */
    private void runUpTo(int time, Sink sink) {
        if (time <= 0) {
            return;
        }
        int outputs = Math.min(network.chunkOutputs, (time - 1) / network.subsampling + 1);
        for (int i = 0; i < frames.length; i++) {
            Network.Node node = network.nodes[i];
            if (node != null) {
                buffers[node.buffer()] = frames[i].open(buffers[node.buffer()], firstChunk, outputs);
                if (i == Graph.INPUT) {
                    takePending(frames[i]);
                } else {
                    node.step().run(frames, frames[i]);
                }
                frames[i].keepHistory();
            }
        }
        firstChunk = false;
        pendingStart -= outputs * network.subsampling;
        pendingEnd -= outputs * network.subsampling;
        Frames output = frames[frames.length - 1];
        for (int row = 0; row < outputs; row++) {
            sink.accept(output.values, output.offset(row));
        }
    }

    private void takePending(Frames input) {
        for (int row = input.start; row < input.end; row++) {
            int from = pendingIndex(input.schedule.time(row)) * input.dimension;
            System.arraycopy(pending, from, input.values, input.offset(row), input.dimension);
        }
        int dropped = pendingIndex(input.schedule.time(input.end));
        pendingStart += dropped;
        System.arraycopy(pending, dropped * input.dimension, pending, 0, (pendingEnd - pendingStart) * input.dimension);
    }

    private int pendingIndex(int time) {
        return Math.max(0, Math.min(time, pendingEnd - 1) - pendingStart);
    }
}
