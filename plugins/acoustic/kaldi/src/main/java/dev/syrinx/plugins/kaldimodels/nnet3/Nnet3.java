package dev.syrinx.plugins.kaldimodels.nnet3;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import dev.syrinx.plugins.network.Network;
import dev.syrinx.plugins.network.NetworkStream;
import java.util.HashMap;
import java.util.Map;

/** The network of an nnet3 acoustic model, in test mode. Immutable and thread-safe: many streams can share it. */
public final class Nnet3 {
    private final Network network;
    private final int ivectorDimension;

    /** Takes frames of log likelihoods, from which any priors have been taken out. */
    @FunctionalInterface
    public interface Rows extends NetworkStream.Sink {}

    private Nnet3(Network network, int ivectorDimension) {
        this.network = network;
        this.ivectorDimension = ivectorDimension;
    }

    /**
     * Reads what follows the transition model in {@code final.mdl}.
     *
     * @param subsampling the input frames for each output
     * @throws SyrinxException if the network is damaged, or needs what is not supported
     */
    public static Nnet3 read(KaldiInput in, int subsampling, Kernels kernels) {
        in.expect("<Nnet3>");
        Map<String, NodeLine> nodes = NodeLine.readAll(in.bytes());
        Map<String, Component> components = new HashMap<>();
        for (int left = in.expect("<NumComponents>").readCount(NodeLine.MOST_NODES); left > 0; left--) {
            String name = in.expect("<ComponentName>").token();
            if (components.put(name, Component.read(in)) != null) {
                throw in.bytes().fault("has two components named " + name);
            }
        }
        // The contexts follow from the layers, and Kaldi too works them out again.
        in.expect("</Nnet3>", "<LeftContext>").readInt();
        in.expect("<RightContext>").readInt();
        float[] priors = in.expect("<Priors>").readVector();
        try {
            Translation translation = new Translation(in.bytes().file(), nodes, components);
            Network network = new Network(translation.graph(), translation.output(priors), subsampling, kernels);
            return new Nnet3(network, translation.ivectorDimension());
        } catch (IllegalArgumentException e) {
            throw new SyrinxException(
                    in.bytes().file() + ": the network is damaged: " + e.getMessage() + ". Copy the file again.", e);
        }
    }

    public int inputDimension() {
        return network.inputDimension() - ivectorDimension;
    }

    /** Zero if the network takes no i-vector. */
    public int ivectorDimension() {
        return ivectorDimension;
    }

    public int outputDimension() {
        return network.outputDimension();
    }

    /** How many input frames must follow an output's own before it can be computed. */
    public int rightContext() {
        return network.rightContext();
    }

    public Stream newStream() {
        return new Stream();
    }

    /** Runs the network over one utterance after another. For one thread. */
    public final class Stream {
        private final NetworkStream stream = network.newStream();

        private Stream() {}

        /**
         * Takes any number of frames, one after the other, and gives all outputs that are now possible.
         *
         * @param ivector holds for these frames; empty if the network takes none
         */
        public void accept(float[] frames, int count, float[] ivector, Rows out) {
            add(frames, count, ivector, out);
            catchUp(out);
        }

        /** As {@link #accept}, but outputs may be held back until {@link #catchUp}, since many at a time cost less. */
        public void add(float[] frames, int count, float[] ivector, Rows out) {
            if (ivector.length != ivectorDimension) {
                throw new IllegalArgumentException(
                        "The network takes an i-vector of " + ivectorDimension + " values, not " + ivector.length);
            }
            stream.acceptInChunks(frames, count, ivector, out);
        }

        /** Gives all outputs that are now possible. */
        public void catchUp(Rows out) {
            stream.catchUp(out);
        }

        /** Repeats the last frame as Kaldi does, gives the remaining outputs, and resets the stream. */
        public void finish(Rows out) {
            stream.finish(out);
        }

        /** Drops the utterance so far. */
        public void reset() {
            stream.reset();
        }
    }
}
