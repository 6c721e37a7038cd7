package dev.syrinx.plugins.kaldi.io;

import dev.syrinx.api.io.UnpackedStream;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A file of any size, mapped, with little-endian numbers at any place. Thread-safe. */
public final class MappedBytes {
    private static final int PART_BITS = 30;
    private static final int PART = 1 << PART_BITS;

    private final Path file;
    private final long size;

    /** Each overlaps the next by a long, so that no number is split. */
    private final ByteBuffer[] parts;

    private MappedBytes(Path file, long size, ByteBuffer... parts) {
        this.file = file;
        this.size = size;
        this.parts = parts;
        Stream.of(parts).forEach(part -> part.order(ByteOrder.LITTLE_ENDIAN));
    }

    /** Maps a file. One that is gzipped is read into the heap instead. */
    public static MappedBytes open(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new SyrinxException(file + " is used in place, so it must be a file, and no pipe or folder.");
        }
        try (FileChannel channel = FileChannel.open(file)) {
            long size = channel.size();
            ByteBuffer[] parts = new ByteBuffer[(int) (size >> PART_BITS) + 1];
            for (int part = 0; part < parts.length; part++) {
                long from = (long) part << PART_BITS;
                parts[part] =
                        channel.map(FileChannel.MapMode.READ_ONLY, from, Math.min(size - from, PART + Long.BYTES));
            }
            return size >= 2 && parts[0].getShort(0) == 0x1f8b ? unpack(file) : new MappedBytes(file, size, parts);
        } catch (IOException e) {
            throw SyrinxException.cannotRead(file, e);
        }
    }

    private static MappedBytes unpack(Path file) throws IOException {
        try (UnpackedStream in = UnpackedStream.open(file)) {
            byte[] bytes = in.readNBytes(PART);
            if (bytes.length == PART) {
                throw new SyrinxException(file + " is too large to be used while it is gzipped. Unpack it.");
            }
            return new MappedBytes(file, bytes.length, ByteBuffer.wrap(bytes));
        }
    }

    public Path file() {
        return file;
    }

    public long size() {
        return size;
    }

    /** The int at a place that the caller knows to be within the file. */
    public int getInt(long position) {
        return parts[(int) (position >> PART_BITS)].getInt((int) position & (PART - 1));
    }

    public long getLong(long position) {
        return parts[(int) (position >> PART_BITS)].getLong((int) position & (PART - 1));
    }

    public float getFloat(long position) {
        return Float.intBitsToFloat(getInt(position));
    }

    /** So many ints from a place on, which the file must hold. */
    public int[] ints(long position, long count, String subject) {
        if (count < 0 || count > (size - position) / Integer.BYTES) {
            throw fault(subject + " is cut short", size);
        }
        if (count >= Integer.MAX_VALUE / 2) {
            throw new SyrinxException(file + " is too large to be read into memory.");
        }
        int[] values = new int[(int) count];
        getInts(position, values);
        return values;
    }

    /** Fills an array with the ints from a place on. */
    public void getInts(long position, int[] into) {
        for (int done = 0; done < into.length; ) {
            long from = position + (long) done * Integer.BYTES;
            ByteBuffer part = parts[(int) (from >> PART_BITS)];
            int within = (int) from & (PART - 1);
            int some = Math.min(into.length - done, (part.limit() - within) / Integer.BYTES);
            part.slice(within, some * Integer.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asIntBuffer()
                    .get(into, done, some);
            done += some;
        }
    }

    /** Reads in order from a place on. */
    public ByteInput from(long position, String subject) {
        if (position < 0 || position > size) {
            throw fault(subject + " is cut short", size);
        }
        InputStream stream = new InputStream() {
            private long next = position;

            @Override
            public int read() {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                int within = (int) next & (PART - 1);
                int count = (int) Math.min(Math.min(length, PART - within), size - next);
                parts[(int) (next >> PART_BITS)].get(within, bytes, offset, count);
                next += count;
                return count == 0 ? -1 : count;
            }
        };
        return new ByteInput(file, stream, position, subject);
    }

    /** An error at a place. {@code what} is a clause, as in "the graph is cut short". */
    public SyrinxException fault(String what, long position) {
        return ByteInput.fault(file, what, position);
    }
}
