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

    private final Path file;
    private final InputStream in;
    private final ByteBuffer buffer =
            ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN).limit(0);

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
        return offset + buffer.position();
    }

    /** The next byte, which stays to be read; -1 at the end. */
    public int peek() {
        return fill(1) ? Byte.toUnsignedInt(buffer.get(buffer.position())) : -1;
    }

    public byte readByte() {
        return need(1).get();
    }

    public int readInt() {
        return need(Integer.BYTES).getInt();
    }

    public long readLong() {
        return need(Long.BYTES).getLong();
    }

    public float readFloat() {
        return need(Float.BYTES).getFloat();
    }

    public double readDouble() {
        return need(Double.BYTES).getDouble();
    }

    /** The array grows as its content arrives, so a damaged count costs no more memory than the file is long. */
    public int[] readInts(int count) {
        int[] values = new int[Math.min(count, buffer.capacity())];
        for (int done = 0; done < count; done++) {
            if (done == values.length) {
                values = Arrays.copyOf(values, (int) Math.min(count, 2L * done));
            }
            values[done] = readInt();
        }
        return values;
    }

    /** Text after its length, as OpenFst writes it. */
    public String readString() {
        byte[] bytes = new byte[within(readInt(), LONGEST_TEXT)];
        need(bytes.length).get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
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

    private ByteBuffer need(int bytes) {
        if (buffer.remaining() < bytes && !fill(bytes)) {
            buffer.position(buffer.limit());
            throw fault("is cut short");
        }
        return buffer;
    }

    private boolean fill(int bytes) {
        while (buffer.remaining() < bytes) {
            offset += buffer.position();
            buffer.compact();
            int read;
            try {
                read = in.read(buffer.array(), buffer.position(), buffer.remaining());
            } catch (IOException e) {
                throw fault("cannot be read (" + (e instanceof EOFException ? "the file is cut short" : e.getMessage())
                        + ")");
            }
            buffer.position(buffer.position() + Math.max(0, read)).flip();
            if (read < 0) {
                return false;
            }
        }
        return true;
    }
}
