package dev.syrinx.plugins.ngram.storage;

import dev.syrinx.api.extension.Services;
import dev.syrinx.api.io.Scratch;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The memory of one job. Arrays may take a quarter of the heap and spools an eighth. The rest goes to temporary files,
 * which are deleted on opening, so that a killed run leaves none. For one thread.
 *
 * <p>Closing frees the disk at once, and the arrays must not be used afterwards. A workspace whose arrays live on is
 * left to the garbage collector instead.
 */
public final class Workspace implements AutoCloseable {
    /** Larger buffers sort no faster. */
    private static final int MAX_BUFFER_INTS = 1 << 24;

    private static final int ZEROS_BYTES = 1 << 20;

    private final Scratch scratch;
    private final long heapBytes;
    private final List<FileChannel> files = new ArrayList<>();
    private long leftForArrays;
    private long leftForSpools;

    /** Behaves as if the heap had {@code heapBytes}. */
    public Workspace(Path cache, long heapBytes) {
        scratch = new Scratch(cache);
        this.heapBytes = heapBytes;
        leftForArrays = heapBytes / 4;
        leftForSpools = heapBytes / 8;
    }

    public static Workspace of(Services services) {
        return new Workspace(services.cache(), Runtime.getRuntime().maxMemory());
    }

    /** An array of zeros. */
    public Ints ints(int length) {
        long bytes = (long) length * Integer.BYTES;
        if (bytes <= leftForArrays) {
            leftForArrays -= bytes;
            return new Ints(new int[length]);
        }
        try {
            // A hole in a mapped file would turn a full disk into a crash of the JVM, so the zeros are really written.
            FileChannel file = newFile();
            ByteBuffer zeros = ByteBuffer.allocate((int) Math.min(bytes, ZEROS_BYTES));
            for (long left = bytes; left > 0; ) {
                left -= file.write(zeros.clear().limit((int) Math.min(left, ZEROS_BYTES)));
            }
            return new Ints(Mapping.writable(file, length));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public Ints pairs(int length) {
        return ints(Math.multiplyExact(2, length));
    }

    /** How many ints may be sorted at once. */
    public int bufferInts() {
        return (int) Math.max(1, Math.min(MAX_BUFFER_INTS, heapBytes / 32 / Integer.BYTES));
    }

    boolean claimSpooled(int bytes) {
        boolean granted = bytes <= leftForSpools;
        leftForSpools -= granted ? bytes : 0;
        return granted;
    }

    void releaseSpooled(long bytes) {
        leftForSpools += bytes;
    }

    FileChannel newFile() {
        FileChannel file = scratch.newChannel("ngram");
        files.add(file);
        return file;
    }

    SyrinxException failure(IOException cause) {
        return scratch.failure(cause);
    }

    @Override
    public void close() {
        files.forEach(Workspace::discard);
    }

    /** A mapped file keeps its space until the mapping is collected, unless it is truncated. */
    static void discard(FileChannel file) {
        try (file) {
            file.truncate(0);
        } catch (IOException e) {
            // It is closed already; or this is Windows, which frees it with the mapping.
        }
    }
}
