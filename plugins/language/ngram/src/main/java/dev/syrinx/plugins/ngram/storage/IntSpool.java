package dev.syrinx.plugins.ngram.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.NoSuchElementException;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Ints that are written in sequence and then read in sequence. Those beyond one buffer go to disk. For one thread. */
public final class IntSpool implements AutoCloseable {
    private static final int TRANSFER_INTS = 1 << 13;

    private final Workspace space;
    private int[] buffer = new int[1];
    private int buffered;
    private long spilled;
    private @Nullable FileChannel file;

    public IntSpool(Workspace space) {
        this.space = space;
    }

    public long size() {
        return spilled + buffered;
    }

    public void add(int value) {
        if (buffered == buffer.length) {
            makeRoom();
        }
        buffer[buffered++] = value;
    }

    /** Reads from a position on, up to what has been added so far. */
    public IntSupplier from(long position) {
        if (file != null) {
            spill(file);
        }
        return new Reader(position);
    }

    @Override
    public void close() {
        buffer = new int[1];
        if (file != null) {
            Workspace.discard(file);
        }
    }

    private void makeRoom() {
        if (file != null) {
            spill(file);
        } else if (buffered < space.bufferInts()) {
            buffer = Arrays.copyOf(buffer, Math.min(space.bufferInts(), 4 * buffered));
        } else {
            file = space.newFile();
            spill(file);
            buffer = new int[TRANSFER_INTS];
        }
    }

    private void spill(FileChannel out) {
        ByteBuffer bytes = transferBuffer();
        try {
            for (int from = 0; from < buffered; from += TRANSFER_INTS) {
                int count = Math.min(TRANSFER_INTS, buffered - from);
                bytes.clear().limit(count * Integer.BYTES).asIntBuffer().put(buffer, from, count);
                while (bytes.hasRemaining()) {
                    out.write(bytes);
                }
            }
        } catch (IOException e) {
            throw space.failure(e);
        }
        spilled += buffered;
        buffered = 0;
    }

    private static ByteBuffer transferBuffer() {
        return ByteBuffer.allocate(TRANSFER_INTS * Integer.BYTES).order(ByteOrder.nativeOrder());
    }

    private final class Reader implements IntSupplier {
        private final int[] window;
        private long position;
        private int next;
        private int end;

        Reader(long position) {
            this.position = position;
            window = file == null ? buffer : new int[TRANSFER_INTS];
            next = file == null ? (int) position : 0;
            end = file == null ? buffered : 0;
        }

        @Override
        public int getAsInt() {
            if (next == end) {
                refill();
            }
            return window[next++];
        }

        private void refill() {
            next = 0;
            end = (int) Math.min(TRANSFER_INTS, spilled - position);
            if (file == null || end == 0) {
                throw new NoSuchElementException();
            }
            try {
                ByteBuffer bytes = transferBuffer().limit(end * Integer.BYTES);
                ArrayFile.fill(bytes, file, position * Integer.BYTES)
                        .asIntBuffer()
                        .get(window, 0, end);
            } catch (IOException e) {
                throw space.failure(e);
            }
            position += end;
        }
    }
}
