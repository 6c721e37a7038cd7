package dev.syrinx.plugins.ngram.storage;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.zip.CRC32C;

/**
 * A file of arrays that can be mapped as they lie. It holds a signature; the arrays, little-endian; an index with the
 * description and each array's length and block checksums; and the length and CRC-32C of the index.
 *
 * @param description whatever else the writer has to say
 */
public record ArrayFile(List<Ints> arrays, BinaryReader description) {
    private static final int FOOTER_BYTES = 2 * Integer.BYTES;
    private static final int BLOCK_BYTES = Mapping.BLOCK_INTS * Integer.BYTES;

    public static void write(byte[] signature, List<Ints> arrays, byte[] description, OutputStream out)
            throws IOException {
        out.write(signature);
        BinaryWriter index = new BinaryWriter().writeBytes(description).writeInt(arrays.size());
        int[] values = new int[Mapping.BLOCK_INTS];
        ByteBuffer bytes = littleEndian(BLOCK_BYTES);
        for (Ints array : arrays) {
            int[] checksums = new int[Mapping.blocks(array.length())];
            for (int block = 0; block < checksums.length; block++) {
                int first = block << Mapping.BLOCK_SHIFT;
                int count = Math.min(values.length, array.length() - first);
                for (int i = 0; i < count; i++) {
                    values[i] = array.get(first + i);
                }
                bytes.limit(count * Integer.BYTES).asIntBuffer().put(values, 0, count);
                checksums[block] = Mapping.checksum(bytes);
                out.write(bytes.array(), bytes.arrayOffset(), bytes.limit());
            }
            index.writeInt(array.length()).writeInts(checksums);
        }
        byte[] indexBytes = index.toBytes();
        out.write(indexBytes);
        out.write(littleEndian(FOOTER_BYTES)
                .putInt(indexBytes.length)
                .putInt(Mapping.checksum(ByteBuffer.wrap(indexBytes)))
                .array());
    }

    /**
     * Checks the index and the length of the file. Arrays that are copied to the heap are checked too.
     *
     * @param replacements by number, an equal array to read where a mapped one proves damaged
     */
    public static ArrayFile read(Path path, byte[] signature, boolean mapped, IntFunction<Ints> replacements)
            throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            require(file.size() >= signature.length + FOOTER_BYTES);
            if (!Arrays.equals(fill(littleEndian(signature.length), file, 0).array(), signature)) {
                throw new IOException("another release compiled it, or it is damaged");
            }
            ByteBuffer footer = fill(littleEndian(FOOTER_BYTES), file, file.size() - FOOTER_BYTES);
            int indexLength = footer.getInt();
            long end = file.size() - FOOTER_BYTES - indexLength;
            require(indexLength > 0 && end >= signature.length && checksum(file, end, indexLength) == footer.getInt());
            BinaryReader index =
                    new BinaryReader(fill(littleEndian(indexLength), file, end).array());
            BinaryReader description = new BinaryReader(index.readBytes());
            List<Ints> arrays = new ArrayList<>();
            long position = signature.length;
            for (int left = index.readInt(); left > 0; left--) {
                int number = arrays.size();
                int length = index.readInt();
                int[] checksums = index.readInts();
                long next = position + (long) length * Integer.BYTES;
                require(next <= end);
                arrays.add(
                        mapped
                                ? new Ints(Mapping.checked(
                                        file, position, length, checksums, () -> replacements.apply(number)))
                                : copy(file, position, length, checksums));
                position = next;
            }
            require(position == end);
            return new ArrayFile(arrays, description);
        }
    }

    /** Fills the buffer up to its limit, and flips it. */
    static ByteBuffer fill(ByteBuffer bytes, FileChannel file, long position) throws IOException {
        while (bytes.hasRemaining()) {
            require(file.read(bytes, position + bytes.position()) >= 0);
        }
        return bytes.flip();
    }

    /** Goes by blocks, since a damaged length must not be allocated. */
    private static int checksum(FileChannel file, long position, int length) throws IOException {
        CRC32C crc = new CRC32C();
        ByteBuffer bytes = littleEndian(BLOCK_BYTES);
        for (long done = 0; done < length; done += BLOCK_BYTES) {
            crc.update(fill(bytes.clear().limit((int) Math.min(BLOCK_BYTES, length - done)), file, position + done));
        }
        return (int) crc.getValue();
    }

    private static Ints copy(FileChannel file, long position, int length, int[] checksums) throws IOException {
        int[] values = new int[length];
        ByteBuffer bytes = ByteBuffer.allocateDirect(BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int block = 0; block < checksums.length; block++) {
            int first = block << Mapping.BLOCK_SHIFT;
            int count = Math.min(Mapping.BLOCK_INTS, length - first);
            fill(bytes.clear().limit(count * Integer.BYTES), file, position + (long) first * Integer.BYTES);
            require(Mapping.checksum(bytes) == checksums[block]);
            bytes.asIntBuffer().get(values, first, count);
        }
        return new Ints(values);
    }

    private static ByteBuffer littleEndian(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static void require(boolean sound) throws IOException {
        if (!sound) {
            throw new IOException("it is cut short or damaged");
        }
    }
}
