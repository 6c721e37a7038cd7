package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.io.Scratch;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** Labelled frames in a temporary file, utterance after utterance. Once they are written, any thread may read them. */
final class FrameFile implements AutoCloseable {
    /** The label of a frame that is not to be learned from. */
    static final int UNLABELLED = -1;

    private final Scratch scratch;
    private final FileChannel channel;
    private final int dimension;
    private final int frameBytes;
    private final CRC32C checksum = new CRC32C();
    private long frames;

    /** Consecutive frames: for each, its label and then its values. */
    record Run(FloatBuffer rows, int dimension) {
        int frames() {
            return rows.limit() / (dimension + 1);
        }

        int label(int frame) {
            return (int) rows.get(frame * (dimension + 1));
        }

        void copy(int frame, float[] into, int offset) {
            rows.get(frame * (dimension + 1) + 1, into, offset, dimension);
        }
    }

    FrameFile(Path cache, int dimension) {
        this.dimension = dimension;
        scratch = new Scratch(cache);
        channel = scratch.newChannel("frames");
        frameBytes = (dimension + 1) * Float.BYTES;
    }

    long frames() {
        return frames;
    }

    int dimension() {
        return dimension;
    }

    long checksum() {
        return checksum.getValue();
    }

    void append(float[] values, int[] labels) {
        ByteBuffer bytes = ByteBuffer.allocate(labels.length * frameBytes).order(ByteOrder.LITTLE_ENDIAN);
        FloatBuffer rows = bytes.asFloatBuffer();
        for (int frame = 0; frame < labels.length; frame++) {
            rows.put(labels[frame]).put(values, frame * dimension, dimension);
        }
        checksum.update(bytes.array());
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, frames * frameBytes + bytes.position());
            }
        } catch (IOException e) {
            throw scratch.failure(e);
        }
        frames += labels.length;
    }

    /** Goes on at the beginning if it comes to the end. */
    Run read(long first, int count) {
        ByteBuffer bytes = ByteBuffer.allocate(count * frameBytes).order(ByteOrder.LITTLE_ENDIAN);
        try {
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, Math.floorMod(first * frameBytes + bytes.position(), frames * frameBytes))
                        < 0) {
                    throw new EOFException();
                }
            }
        } catch (IOException e) {
            throw scratch.failure(e);
        }
        return new Run(bytes.flip().asFloatBuffer(), dimension);
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw scratch.failure(e);
        }
    }
}
