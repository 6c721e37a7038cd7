package dev.syrinx.api.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A temporary file that only grows. The system removes it when it is closed, even if the process is killed. Failures
 * are those of {@link Scratch#failure}. Thread-safe.
 */
public final class ScratchFile implements AutoCloseable {
    /** The JDK copies a heap buffer through a native one of the same size, which each thread then keeps. */
    private static final int SLICE_BYTES = 1 << 20;

    private final Scratch scratch;
    private final FileChannel channel;
    private final AtomicLong size = new AtomicLong();

    public ScratchFile(Scratch scratch, String prefix) {
        this.scratch = scratch;
        channel = scratch.newChannel(prefix);
    }

    /** Appends the first so many bytes, and returns where they begin. */
    public long append(byte[] bytes, int length) {
        long offset = size.getAndAdd(length);
        transfer(bytes, 0, length, offset, channel::write);
        return offset;
    }

    /** Fills {@code length} bytes of an array, from {@code start} on, with those at an offset. */
    public void read(long offset, byte[] into, int start, int length) {
        transfer(into, start, length, offset, channel::read);
    }

    /** Returns the bytes at an offset in a new array. */
    public byte[] read(long offset, int length) {
        byte[] bytes = new byte[length];
        read(offset, bytes, 0, length);
        return bytes;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw scratch.failure(e);
        }
    }

    private void transfer(byte[] bytes, int start, int length, long offset, Transfer transfer) {
        try {
            for (int done = 0; done < length; ) {
                int moved = transfer.apply(
                        ByteBuffer.wrap(bytes, start + done, Math.min(SLICE_BYTES, length - done)), offset + done);
                if (moved < 0) {
                    throw new EOFException("the file was cut short");
                }
                done += moved;
            }
        } catch (IOException e) {
            throw scratch.failure(e);
        }
    }

    private interface Transfer {
        int apply(ByteBuffer buffer, long position) throws IOException;
    }
}
