package dev.syrinx.plugins.ngram.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Ints that are written in sequence and then read in sequence. The first pages stay on the heap, as many as the
 * workspace allows, and the rest go to disk. For one thread.
 */
public final class IntSpool implements AutoCloseable {
    private static final int PAGE_INTS = 1 << 13;
    private static final int PAGE_BYTES = PAGE_INTS * Integer.BYTES;

    private final Workspace space;
    private final List<int[]> heapPages = new ArrayList<>();
    private @Nullable FileChannel file;
    private long fullPages;
    private int[] lastPage = new int[PAGE_INTS];
    private int filled;

    public IntSpool(Workspace space) {
        this.space = space;
    }

    public long size() {
        return fullPages * PAGE_INTS + filled;
    }

    public void add(int value) {
        lastPage[filled++] = value;
        if (filled == PAGE_INTS) {
            storeLastPage();
        }
    }

    /** Reads from a position on. Nothing may be added afterwards. */
    public IntSupplier from(long position) {
        return new IntSupplier() {
            private long number = position / PAGE_INTS;
            private int[] page = page(number);
            private int next = (int) (position % PAGE_INTS);

            @Override
            public int getAsInt() {
                if (next == PAGE_INTS) {
                    page = page(++number);
                    next = 0;
                }
                return page[next++];
            }
        };
    }

    @Override
    public void close() {
        space.releaseSpooled((long) heapPages.size() * PAGE_BYTES);
        heapPages.clear();
        if (file != null) {
            Workspace.discard(file);
        }
    }

    private void storeLastPage() {
        fullPages++;
        filled = 0;
        if (file == null && space.claimSpooled(PAGE_BYTES)) {
            heapPages.add(lastPage);
            lastPage = new int[PAGE_INTS];
            return;
        }
        FileChannel out = file == null ? space.newFile() : file;
        file = out;
        ByteBuffer bytes = pageBuffer();
        bytes.asIntBuffer().put(lastPage);
        try {
            while (bytes.hasRemaining()) {
                out.write(bytes);
            }
        } catch (IOException e) {
            throw space.failure(e);
        }
    }

    private int[] page(long number) {
        if (number < heapPages.size()) {
            return heapPages.get((int) number);
        }
        if (number == fullPages) {
            return lastPage;
        }
        try {
            int[] page = new int[PAGE_INTS];
            ArrayFile.fill(pageBuffer(), Objects.requireNonNull(file), (number - heapPages.size()) * PAGE_BYTES)
                    .asIntBuffer()
                    .get(page);
            return page;
        } catch (IOException e) {
            throw space.failure(e);
        }
    }

    private static ByteBuffer pageBuffer() {
        return ByteBuffer.allocate(PAGE_BYTES).order(ByteOrder.nativeOrder());
    }
}
