package dev.syrinx.plugins.kaldi.io;

import dev.syrinx.api.report.SyrinxException;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads little-endian numbers from a stream, and names the byte at which it is cut or damaged. For one thread. */
public final class ByteInput {
    /** For a name, a key or a word. */
    public static final int LONGEST_TEXT = 1000;

    /** Up to this many numbers are given room before they have been seen. */
    private static final int TRUSTED_COUNT = 1 << 19;

    private final Path file;
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int limit;

    /** The place in the file of the buffer's first byte. */
    private long offset;

    private String subject;

    /**
     * Takes a stream that has been read up to {@code offset}. The caller closes it.
     *
     * @param subject what is being read, as in "the model"
     */
    public ByteInput(Path file, InputStream in, long offset, String subject) {
        this.file = file;
        this.in = in;
        this.offset = offset;
        this.subject = subject;
    }

    public Path file() {
        return file;
    }

    /** Changes what later faults are said to be in. */
    public void nowReading(String what) {
        subject = what;
    }

    public long position() {
        return offset + position;
    }

    /** The next byte, which stays to be read; -1 at the end. */
    public int peek() {
        return peek(0);
    }

    /** The byte that follows a few others, or -1. */
    public int peek(int ahead) {
        return fill(ahead + 1) ? Byte.toUnsignedInt(buffer[position + ahead]) : -1;
    }

    /** Whether this ASCII text comes next. It stays to be read. */
    public boolean isAt(String text) {
        return fill(text.length())
                && text.equals(new String(buffer, position, text.length(), StandardCharsets.US_ASCII));
    }

    public byte readByte() {
        return buffer[take(1)];
    }

    /** Put together by hand: in a run of a few seconds, a ByteBuffer's many layers cost more to compile than to run. */
    public int readInt() {
        int at = take(Integer.BYTES);
        return (buffer[at] & 0xff)
                | (buffer[at + 1] & 0xff) << 8
                | (buffer[at + 2] & 0xff) << 16
                | buffer[at + 3] << 24;
    }

    public long readLong() {
        return Integer.toUnsignedLong(readInt()) | (long) readInt() << Integer.SIZE;
    }

    public float readFloat() {
        return Float.intBitsToFloat(readInt());
    }

    public double readDouble() {
        return Double.longBitsToDouble(readLong());
    }

    /** The array grows as its content arrives, so a damaged count costs no more memory than the file is long. */
    public int[] readInts(int count) {
        int[] values = new int[Math.min(count, buffer.length)];
        for (int done = 0; done < count; done++) {
            if (done == values.length) {
                values = Arrays.copyOf(values, (int) Math.min(count, 2L * done));
            }
            values[done] = readInt();
        }
        return values;
    }

    /** Reads floats, or doubles as floats, in bulk. The array grows as that of {@link #readInts} does. */
    public float[] readReals(int count, boolean doubles) {
        int size = doubles ? Double.BYTES : Float.BYTES;
        float[] values = new float[Math.min(count, TRUSTED_COUNT)];
        double[] wide = new double[doubles ? Math.min(count, buffer.length / size) : 0];
        for (int done = 0; done < count; ) {
            if (done == values.length) {
                values = Arrays.copyOf(values, (int) Math.min(count, 2L * done));
            }
            int part = Math.min(values.length - done, Math.max(1, (limit - position) / size));
            ByteBuffer block =
                    ByteBuffer.wrap(buffer, take(part * size), part * size).order(ByteOrder.LITTLE_ENDIAN);
            if (doubles) {
                block.asDoubleBuffer().get(wide, 0, part);
                for (int i = 0; i < part; i++) {
                    values[done + i] = (float) wide[i];
                }
            } else {
                block.asFloatBuffer().get(values, done, part);
            }
            done += part;
        }
        return values;
    }

    /** Text after its length, as OpenFst writes it. */
    public String readString() {
        int length = within(readInt(), LONGEST_TEXT);
        return new String(buffer, take(length), length, StandardCharsets.UTF_8);
    }

    public void skipString() {
        take(within(readInt(), LONGEST_TEXT));
    }

    /** Text up to the next white space, which is read too. */
    public String readWord() {
        ByteArrayOutputStream word = new ByteArrayOutputStream();
        for (byte next = readByte(); !isSpace(next); next = readByte()) {
            if ((next >= 0 && next < ' ') || word.size() == LONGEST_TEXT) {
                throw fault("has other bytes where a name belongs");
            }
            word.write(next);
        }
        return word.toString(StandardCharsets.UTF_8);
    }

    static boolean isSpace(int character) {
        return character == ' ' || character == '\n' || character == '\t' || character == '\r';
    }

    /** Returns a number that was just read, if it is from 0 to {@code most}. */
    public int within(long value, int most) {
        if (value < 0 || value > most) {
            throw fault("has " + value + " where a number from 0 to " + most + " belongs");
        }
        return (int) value;
    }

    /** An error at the current byte. {@code what} follows the subject, as in "is cut short". */
    public SyrinxException fault(String what) {
        return fault(file, subject + " " + what, position());
    }

    static SyrinxException fault(Path file, String what, long position) {
        return new SyrinxException(file + ": " + what + ", at byte " + position + ". Copy the file again.");
    }

    /** Passes some bytes, and returns where they are in the buffer. */
    private int take(int bytes) {
        if (limit - position < bytes && !fill(bytes)) {
            position = limit;
            throw fault("is cut short");
        }
        position += bytes;
        return position - bytes;
    }

    private boolean fill(int bytes) {
        while (limit - position < bytes) {
            System.arraycopy(buffer, position, buffer, 0, limit - position);
            offset += position;
            limit -= position;
            position = 0;
            int read;
            try {
                read = in.read(buffer, limit, buffer.length - limit);
            } catch (IOException e) {
                throw fault("cannot be read (" + (e instanceof EOFException ? "the file is cut short" : e.getMessage())
                        + ")");
            }
            if (read < 0) {
                return false;
            }
            limit += read;
        }
        return true;
    }
}
