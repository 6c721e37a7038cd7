package dev.syrinx.cli.plot;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** A grid of the palette's levels, with row 0 at the bottom. Cells that are not set are transparent. */
final class Raster {
    private static final long PNG_SIGNATURE = 0x89504e470d0a1a0aL;
    private static final byte BIT_DEPTH = 8;
    private static final byte INDEXED_COLOUR = 3;

    private final int columns;
    private final int rows;
    /** PNG's scan lines: top first, each after a zero that means no filter. Index 0 is transparent. */
    private final byte[] lines;

    Raster(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        lines = new byte[rows * (columns + 1)];
    }

    /** Sets a cell to a level, which is clipped to the range from 0 to 1. */
    void set(int column, int row, double level) {
        long index = 1 + Math.round((Palette.LEVELS - 1) * Math.max(0, Math.min(1, level)));
        lines[(rows - 1 - row) * (columns + 1) + 1 + column] = (byte) index;
    }

    /** The grid as a PNG in a data URI. */
    String uri() {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(PNG_SIGNATURE).array());
        chunk(
                png,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(columns)
                        .putInt(rows)
                        .put(BIT_DEPTH)
                        .put(INDEXED_COLOUR)
                        .array());
        chunk(
                png,
                "PLTE",
                ByteBuffer.allocate(3 + 3 * Palette.LEVELS)
                        .put(3, Palette.rgb())
                        .array());
        chunk(png, "tRNS", new byte[1]);
        chunk(png, "IDAT", deflated());
        chunk(png, "IEND", new byte[0]);
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray());
    }

    private byte[] deflated() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(bytes)) {
            out.write(lines);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream png, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 3 * Integer.BYTES)
                .putInt(data.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), Integer.BYTES, type.length() + data.length);
        png.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }
}
