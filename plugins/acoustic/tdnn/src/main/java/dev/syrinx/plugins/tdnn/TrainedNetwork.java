package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.plugins.network.Graph;
import dev.syrinx.plugins.network.GraphCodec;

/**
 * What a model stores of its network.
 *
 * @param graph its last node has the logits of {@code stride} frames, from its own frame on
 * @param leftContext how many frames before that an output depends on
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TrainedNetwork(Graph graph, int stride, int leftContext, float[] logPriors) {
    private static final int VERSION = 1;

    static TrainedNetwork read(BinaryReader in) {
        if (in.readInt() > VERSION) {
            throw new FatalException("This model's network is from a newer release. Upgrade Syrinx.");
        }
        return new TrainedNetwork(GraphCodec.read(in), in.readInt(), in.readInt(), in.readFloats());
    }

    byte[] toBytes() {
        BinaryWriter out = new BinaryWriter().writeInt(VERSION);
        GraphCodec.write(graph, graph.last(), out);
        return out.writeInt(stride).writeInt(leftContext).writeFloats(logPriors).toBytes();
    }
}
