package dev.syrinx.plugins.features;

import dev.syrinx.api.signal.Features;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/** The body of a binary feature file: 32-bit floats, frame after frame. */
final class RawFrames {
    private RawFrames() {}

    static void write(Features features, ByteOrder order, OutputStream out) throws IOException {
        int dimension = features.dimension();
        ByteBuffer bytes = ByteBuffer.allocate(dimension * Float.BYTES).order(order);
        FloatBuffer floats = bytes.asFloatBuffer();
        for (int frame = 0; frame < features.frames(); frame++) {
            floats.put(0, features.values(), frame * dimension, dimension);
            out.write(bytes.array());
        }
    }
}
