package dev.syrinx.api.io;

import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * What is around the body of a model's file, which no format version changes: magic, version, length of the body, body,
 * and a CRC-32C of all that. So any release can tell a file that is cut short, damaged, or newer than itself.
 *
 * @param magic in ASCII
 * @param kind what messages call such a file, such as "model"
 * @param command what makes one, such as "syrinx train"
 * @param latestVersion the highest that can be read
 */
public record Envelope(String magic, String kind, String command, int latestVersion) {
    /** A body whose checksum was right. */
    public record Content(int version, BinaryReader body) {}

    /** Whether a file begins with the magic. */
    public boolean recognises(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(magic.length()), magicBytes());
        } catch (IOException e) {
            throw SyrinxException.cannotRead(file, e);
        }
    }

    /** Reads a whole file, or throws a {@link SyrinxException} that says why it cannot be used. */
    public Content read(Path file) {
        String subject = "The " + kind + " " + file;
        try (InputStream in = Files.newInputStream(file)) {
            if (!Arrays.equals(in.readNBytes(magic.length()), magicBytes())) {
                throw new SyrinxException(file + " is not a Syrinx " + kind + ". '" + command + "' makes one.");
            }
            BinaryReader fields = new BinaryReader(Arrays.copyOf(in.readNBytes(2 * Integer.BYTES), 2 * Integer.BYTES));
            int version = fields.readInt();
            int length = fields.readInt();
            byte[] body = in.readNBytes(Math.max(0, length));
            byte[] trailer = in.readNBytes(Integer.BYTES + 1);
            if (trailer.length < Integer.BYTES) {
                throw new SyrinxException(subject + " is truncated. Copy it again, or train it again.");
            }
            if (!Arrays.equals(trailer, checksum(header(version, length), body))) {
                throw new SyrinxException(
                        subject + " is damaged: its checksum is wrong. Copy it again, or train it again.");
            }
            if (version > latestVersion) {
                throw new SyrinxException(subject + " is from a newer release: its format is version " + version
                        + ", and this Syrinx reads up to " + latestVersion + ". Upgrade Syrinx.");
            }
            return new Content(version, new BinaryReader(body));
        } catch (IOException e) {
            throw SyrinxException.cannotRead(file, e);
        }
    }

    /** Writes a body in its envelope, and leaves the stream open. */
    public void write(int version, byte[] body, OutputStream out) throws IOException {
        byte[] header = header(version, body.length);
        out.write(header);
        out.write(body);
        out.write(checksum(header, body));
    }

    private byte[] magicBytes() {
        return magic.getBytes(StandardCharsets.US_ASCII);
    }

    private byte[] header(int version, int length) {
        return ByteBuffer.allocate(magic.length() + 2 * Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(magicBytes())
                .putInt(version)
                .putInt(length)
                .array();
    }

    private static byte[] checksum(byte[] header, byte[] body) {
        CRC32C crc = new CRC32C();
        crc.update(header);
        crc.update(body);
        return new BinaryWriter().writeInt((int) crc.getValue()).toBytes();
    }
}
