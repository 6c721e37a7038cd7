package dev.syrinx.api.io;

import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.stability.Experimental;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a user's text file line by line, however it was saved: gzipped or not; UTF-8, UTF-16 or Latin-1; with or
 * without a byte-order mark; with any line ending. Every reader of text uses it, so that all accept the same files and
 * name the line in their errors. For one thread.
 */
public final class TextReader implements AutoCloseable {
    private static final int MAX_LINE_LENGTH = 1 << 24;
    private static final int FIRST_LINES = 100;
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final Charset LEGACY = Charset.forName("windows-1252");

    private final Path file;
    private final Reporter reporter;
    private final Reader reader;
    /** Whether {@code reader} yields raw bytes, which are decoded a line at a time. */
    private final boolean undecoded;

    private final char[] buffer = new char[1 << 15];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int limit;
    private int lineNumber;
    private boolean afterCarriageReturn;
    private boolean warnedOfLegacy;

    private TextReader(Path file, UnpackedStream bytes, Reporter reporter) throws IOException {
        this.file = file;
        this.reporter = reporter;
        Charset charset = charsetOf(bytes);
        reader = new InputStreamReader(bytes, charset);
        undecoded = charset.equals(StandardCharsets.ISO_8859_1);
    }

    public static TextReader open(Path file, Reporter reporter) {
        try {
            UnpackedStream bytes = UnpackedStream.open(file);
            try {
                return of(file, bytes, reporter);
            } catch (IOException e) {
                bytes.close();
                throw e;
            }
        } catch (IOException e) {
            throw SyrinxException.cannotRead(file, e);
        }
    }

    /** Reads a file that is open already, since a pipe cannot be opened again. Closing either closes both. */
    @Experimental
    public static TextReader of(Path file, UnpackedStream bytes, Reporter reporter) throws IOException {
        return new TextReader(file, bytes, reporter);
    }

    /** Up to a hundred lines from the top of a file, by which its format can be told. */
    public static List<String> firstLines(Path file) {
        try (TextReader text = open(file, Reporter.SILENT)) {
            return text.firstLines();
        }
    }

    /** As {@link #firstLines(Path)}, for a pipe. They are taken from its first bytes, which stay to be read. */
    public static List<String> firstLines(Path pipe, UnpackedStream bytes) throws IOException {
        try (TextReader text =
                of(pipe, UnpackedStream.of(new ByteArrayInputStream(bytes.peek(1 << 16))), Reporter.SILENT)) {
            return text.firstLines();
        }
    }

    private List<String> firstLines() {
        List<String> lines = new ArrayList<>();
        for (String line = nextLine(); line != null && lines.size() < FIRST_LINES; line = nextLine()) {
            lines.add(line);
        }
        return lines;
    }

    /** Splits text at runs of white space, no-break spaces included. */
    public static List<String> fields(String text) {
        List<String> fields = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || isSpace(text.charAt(i))) {
                if (i > start) {
                    fields.add(text.substring(start, i));
                }
                start = i + 1;
            }
        }
        return fields;
    }

    /** The next line that is not blank, without the white space around it; null at the end of the file. */
    public @Nullable String nextLine() {
        String text = nextUntrimmedLine();
        return text == null ? null : trim(text);
    }

    /** The next line that is not blank, as it stands: in a table, a tab at either end marks an empty cell. */
    public @Nullable String nextUntrimmedLine() {
        try {
            while (readLine()) {
                String text = undecoded ? decode(line.toString()) : line.toString();
                if (!trim(text).isEmpty()) {
                    return text;
                }
            }
            return null;
        } catch (IOException e) {
            throw SyrinxException.cannotRead(file, e);
        }
    }

    public Path file() {
        return file;
    }

    /** The number of the line last read, from 1. */
    public int lineNumber() {
        return lineNumber;
    }

    /** An error at the line last read. The message gives the cause and the remedy. */
    public SyrinxException error(String message) {
        return new SyrinxException(file + (lineNumber == 0 ? "" : ":" + lineNumber) + ": " + message);
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw SyrinxException.cannotRead(file, e);
        }
    }

    private boolean readLine() throws IOException {
        line.setLength(0);
        if (afterCarriageReturn && fill() && buffer[position] == '\n') {
            position++;
        }
        if (!fill()) {
            return false;
        }
        lineNumber++;
        do {
            int start = position;
            while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
                if (buffer[position++] == 0) {
                    throw error("this is not a text file, since it holds a zero byte. Check the path.");
                }
            }
            line.append(buffer, start, position - start);
            if (line.length() > MAX_LINE_LENGTH) {
                throw error("the line is longer than the limit of " + MAX_LINE_LENGTH + " characters.");
            }
        } while (position == limit && fill());
        afterCarriageReturn = position < limit && buffer[position++] == '\r';
        return true;
    }

    private boolean fill() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, reader.read(buffer));
        }
        return position < limit;
    }

    private String decode(String bytes) {
        if (isAscii(bytes)) {
            return bytes;
        }
        byte[] raw = bytes.getBytes(StandardCharsets.ISO_8859_1);
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(raw))
                    .toString();
        } catch (CharacterCodingException e) {
            if (!warnedOfLegacy) {
                warnedOfLegacy = true;
                reporter.warn(
                        file + ":" + lineNumber + ": the text is not UTF-8, so it is read as Latin-1 (Windows-1252)."
                                + " If it is in another encoding, convert it with iconv.");
            }
            return new String(raw, LEGACY);
        }
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }

    /** Removes the white space, no-break spaces and byte-order marks around text. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** Byte-order marks count as space: files joined by cat have them in the middle. */
    private static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || c == BYTE_ORDER_MARK));
    }

    /** Without a mark, UTF-16 shows in the zero high bytes of its spaces and line ends. */
    private static Charset charsetOf(UnpackedStream bytes) throws IOException {
        byte[] head = bytes.peek(512);
        int mark = head.length < 2 ? -1 : (head[0] & 0xff) << 8 | (head[1] & 0xff);
        if (mark == 0xfffe || mark == 0xfeff) {
            return mark == 0xfffe ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        int zeros = 0;
        int spaces = 0;
        int[] wideSpaces = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros += head[i] == 0 ? 1 : 0;
            if (head[i] == ' ' || head[i] == '\t' || head[i] == '\n') {
                spaces++;
                wideSpaces[i % 2] += (i ^ 1) < head.length && head[i ^ 1] == 0 ? 1 : 0;
            }
        }
        if (zeros < 2 || 2 * Math.max(wideSpaces[0], wideSpaces[1]) <= spaces) {
            return StandardCharsets.ISO_8859_1;
        }
        return wideSpaces[0] > wideSpaces[1] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
}
