package dev.syrinx.api.cache;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.zip.CRC32C;

/**
 * A small file in the cache. It ends in a CRC-32C of its name and content, and is on the disk before it has that name.
 */
public record ChecksummedFile(Path path) {
    /** Empty if the file is absent, unreadable or damaged. */
    public Optional<byte[]> read() {
        try {
            byte[] bytes = Files.readAllBytes(path);
            int length = bytes.length - Integer.BYTES;
            return length >= 0 && ByteBuffer.wrap(bytes).getInt(length) == checksum(bytes, length)
                    ? Optional.of(Arrays.copyOf(bytes, length))
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Replaces the file. Its folder must exist. */
    public void write(byte[] content) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(content.length + Integer.BYTES)
                .put(content)
                .putInt(checksum(content, content.length))
                .flip();
        Path part = path.resolveSibling(".syrinx-" + Long.toHexString(new Random().nextLong()) + ".part");
        try {
            try (FileChannel out = FileChannel.open(part, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                while (bytes.hasRemaining()) {
                    out.write(bytes);
                }
                out.force(true);
            }
            Files.move(part, path, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    private int checksum(byte[] content, int length) {
        CRC32C crc = new CRC32C();
        crc.update(String.valueOf(path.getFileName()).getBytes(StandardCharsets.UTF_8));
        crc.update(content, 0, length);
        return (int) crc.getValue();
    }
}
