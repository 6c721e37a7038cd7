package dev.syrinx.plugins.kaldi.io;

import dev.syrinx.api.io.UnpackedStream;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Reads one of Kaldi's objects, binary or text: tokens such as {@code <Topology>}, and the numbers between them. In the
 * binary form a number follows a byte with its size. For one thread.
 */
public final class KaldiInput {
    private final ByteInput bytes;
    private final boolean binary;

    public KaldiInput(ByteInput bytes, boolean binary) {
        this.bytes = bytes;
        this.binary = binary;
    }

    /** Starts at the top of a file, where the mark of the binary form may be. */
    public static KaldiInput of(ByteInput bytes) {
        boolean binary = bytes.peek() == 0;
        if (binary && (bytes.readByte() != 0 || bytes.readByte() != 'B')) {
            throw bytes.fault("is not in Kaldi's format");
        }
        return new KaldiInput(bytes, binary);
    }

    /** Reads a file, gzipped or not, and closes it. */
    public static <T> T read(Path file, String subject, Function<KaldiInput, T> reader) {
        try (UnpackedStream in = UnpackedStream.open(file)) {
            return reader.apply(of(new ByteInput(file, in, 0, subject)));
        } catch (IOException e) {
            throw SyrinxException.cannotRead(file, e);
        }
    }

    public ByteInput bytes() {
        return bytes;
    }

    public boolean isBinary() {
        return binary;
    }

    /** The first byte of what comes next, or -1. */
    public int peek() {
        while (!binary && ByteInput.isSpace(bytes.peek())) {
            bytes.readByte();
        }
        return bytes.peek();
    }

    public String token() {
        peek();
        return bytes.readWord();
    }

    /** Reads the tokens, which must come next in this order. */
    public KaldiInput expect(String... tokens) {
        for (String token : tokens) {
            String found = token();
            if (!found.equals(token)) {
                throw unexpected(found, token);
            }
        }
        return this;
    }

    public SyrinxException unexpected(String found, String wanted) {
        return bytes.fault("has '" + found + "' where " + wanted + " belongs");
    }

    public long readLong() {
        if (binary) {
            return size() == Integer.BYTES ? bytes.readInt() : bytes.readLong();
        }
        String token = token();
        try {
            return Long.parseLong(token);
        } catch (NumberFormatException e) {
            throw unexpected(token, "a whole number");
        }
    }

    public int readInt() {
        long value = readLong();
        if (value != (int) value) {
            throw unexpected(Long.toString(value), "a smaller number");
        }
        return (int) value;
    }

    /** A whole number from 0 to {@code most}. */
    public int readCount(int most) {
        return bytes.within(readLong(), most);
    }

    public double readReal() {
        if (binary) {
            return size() == Float.BYTES ? bytes.readFloat() : bytes.readDouble();
        }
        return real(token());
    }

    /** A list of whole numbers, which text has in brackets. */
    public int[] readInts() {
        if (binary) {
            size();
            return bytes.readInts(bytes.within(bytes.readInt(), Integer.MAX_VALUE));
        }
        IntStream.Builder values = IntStream.builder();
        expect("[");
        while (peek() != ']') {
            values.add(readInt());
        }
        bytes.readByte();
        return values.build().toArray();
    }

    /** A vector of either precision. */
    public float[] readVector() {
        return new MatrixReader(this).vector();
    }

    /** A matrix of either precision, or a compressed one. */
    public Matrix readMatrix() {
        return new MatrixReader(this).matrix();
    }

    /** A symmetric matrix of either precision, which the file has as a triangle. Both halves are filled. */
    public Matrix readSymmetric() {
        return new MatrixReader(this).symmetric();
    }

    public boolean readBoolean() {
        peek();
        byte letter = bytes.readByte();
        if (letter != 'T' && letter != 'F') {
            throw bytes.fault("has other bytes where T or F belongs");
        }
        return letter == 'T';
    }

    private int size() {
        int size = Math.abs(bytes.readByte());
        if (size != Integer.BYTES && size != Long.BYTES) {
            throw bytes.fault("has other bytes where a number belongs");
        }
        return size;
    }

    double real(String token) {
        try {
            return Double.parseDouble(token.replace("inf", "Infinity").replace("nan", "NaN"));
        } catch (NumberFormatException e) {
            throw unexpected(token, "a number");
        }
    }
}
