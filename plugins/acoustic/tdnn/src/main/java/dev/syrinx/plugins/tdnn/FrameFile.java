package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.io.Scratch;
import dev.syrinx.api.io.ScratchFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** Labelled frames in a temporary file, utterance after utterance. Once they are written, any thread may read them. */
final class FrameFile implements AutoCloseable {
    /** The label of a frame that is not to be learned from. */
    static final int UNLABELLED = -1;

    private final ScratchFile file;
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
        file = new ScratchFile(new Scratch(cache), "frames");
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
        file.append(bytes.array(), bytes.capacity());
        frames += labels.length;
    }

    /** Goes on at the beginning if it comes to the end. */
    Run read(long first, int count) {
        byte[] bytes = new byte[count * frameBytes];
        for (int done = 0, length; done < count; done += length) {
            long from = (first + done) % frames;
            length = (int) Math.min(count - done, frames - from);
            file.read(from * frameBytes, bytes, done * frameBytes, length * frameBytes);
        }
        return new Run(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer(), dimension);
    }

    @Override
    public void close() {
        file.close();
    }
}
