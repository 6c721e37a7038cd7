package dev.syrinx.plugins.ngram.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Little-endian ints that are mapped from a file. Each block is compared with its checksum when it is first read, so
 * opening costs nothing and yet no damaged value is ever given out. A damaged block is read from a replacement.
 */
final class Mapping {
    /** A block is 64 KB, which is what Linux maps in one page fault. */
    static final int BLOCK_SHIFT = 14;

    static final int BLOCK_INTS = 1 << BLOCK_SHIFT;
    static final Mapping EMPTY = new Mapping(new ByteBuffer[0], 0, new int[0], Mapping::irreplaceable);

    /** A buffer holds less than 2 GB, so the file is mapped in chunks of 1 GB. */
    private static final int CHUNK_SHIFT = 28;

    private static final int CHUNK_INTS = 1 << CHUNK_SHIFT;
    private static final int CHUNK_MASK = CHUNK_INTS - 1;

    private final ByteBuffer[] chunks;
    private final IntBuffer[] views;
    private final int length;
    private final int[] checksums;
    private final Supplier<Ints> replacement;

    /** By block, the view of its chunk once it has proved sound. Threads that race agree, so they need no lock. */
    private final @Nullable IntBuffer[] proven;

    private final boolean[] damaged;

    private Mapping(ByteBuffer[] chunks, int length, int[] checksums, Supplier<Ints> replacement) {
        this.chunks = chunks;
        this.length = length;
        this.checksums = checksums;
        this.replacement = replacement;
        views = Arrays.stream(chunks).map(ByteBuffer::asIntBuffer).toArray(IntBuffer[]::new);
        proven = new IntBuffer[blocks(length)];
        damaged = new boolean[proven.length];
    }

    /** The mapping outlives the channel. */
    static Mapping checked(FileChannel file, long position, int length, int[] checksums, Supplier<Ints> replacement)
            throws IOException {
        return new Mapping(map(file, FileChannel.MapMode.READ_ONLY, position, length), length, checksums, replacement);
    }

    /** A temporary file, which has no checksums. */
    static Mapping writable(FileChannel file, int length) throws IOException {
        ByteBuffer[] chunks = map(file, FileChannel.MapMode.READ_WRITE, 0, length);
        Mapping mapping = new Mapping(chunks, length, new int[0], Mapping::irreplaceable);
        Arrays.setAll(mapping.proven, block -> mapping.views[block >>> (CHUNK_SHIFT - BLOCK_SHIFT)]);
        return mapping;
    }

    static int blocks(int length) {
        return (int) ((length + BLOCK_INTS - 1L) >>> BLOCK_SHIFT);
    }

    static int checksum(ByteBuffer bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes.duplicate());
        return (int) crc.getValue();
    }

    int length() {
        return length;
    }

    int get(int index) {
        IntBuffer view = proven[index >>> BLOCK_SHIFT];
        if (view == null) {
            view = prove(index >>> BLOCK_SHIFT);
        }
        return view != null ? view.get(index & CHUNK_MASK) : replacement.get().get(index);
    }

    void set(int index, int value) {
        views[index >>> CHUNK_SHIFT].put(index & CHUNK_MASK, value);
    }

    boolean isSound() {
        return IntStream.range(0, proven.length).allMatch(block -> prove(block) != null);
    }

    /** Returns null if the block is damaged. */
    private @Nullable IntBuffer prove(int block) {
        if (proven[block] == null && !damaged[block]) {
            int first = block << BLOCK_SHIFT;
            int bytes = Math.min(BLOCK_INTS, length - first) * Integer.BYTES;
            if (checksum(chunks[first >>> CHUNK_SHIFT].slice((first & CHUNK_MASK) * Integer.BYTES, bytes))
                    == checksums[block]) {
                proven[block] = views[first >>> CHUNK_SHIFT];
            } else {
                damaged[block] = true;
            }
        }
        return proven[block];
    }

    private static ByteBuffer[] map(FileChannel file, FileChannel.MapMode mode, long position, int length)
            throws IOException {
        List<ByteBuffer> chunks = new ArrayList<>();
        for (long first = 0; first < length; first += CHUNK_INTS) {
            long bytes = Math.min(CHUNK_INTS, length - first) * Integer.BYTES;
            chunks.add(file.map(mode, position + first * Integer.BYTES, bytes).order(ByteOrder.LITTLE_ENDIAN));
        }
        return chunks.toArray(new ByteBuffer[0]);
    }

    private static Ints irreplaceable() {
        throw new IllegalStateException("A block without a checksum cannot be found damaged");
    }
}
