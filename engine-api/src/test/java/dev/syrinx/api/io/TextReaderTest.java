package dev.syrinx.api.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextReaderTest {
    private static final String TEXT = "café  au\tlait\n\n  second line \nthird";
    private static final List<String> LINES = List.of("1 [café, au, lait]", "3 [second, line]", "4 [third]");

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void everyUnicodeEncodingAndLineEndingReadsAlikeGzippedOrNot(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            for (String ending : List.of("\n", "\r\n", "\r")) {
                byte[] bytes = (mark + TEXT.replace("\n", ending)).getBytes(charset);
                assertThat(read(bytes)).isEqualTo(LINES);
                assertThat(read(gzip(bytes, 1))).isEqualTo(LINES);
            }
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void latinOneIsReadWithAWarning() throws IOException {
        assertThat(read(TEXT.getBytes(StandardCharsets.ISO_8859_1))).isEqualTo(LINES);
        assertThat(warnings).singleElement().asString().contains(":1:", "Latin-1");
    }

    @Test
    void linesAndTheirEndingsMayStraddleTheBuffer() throws IOException {
        for (int length = 32_765; length < 32_770; length++) {
            String line = "é" + "x".repeat(length - 2);
            assertThat(read((line + "\r\nnext").getBytes(UTF_8))).containsExactly("1 [" + line + "]", "2 [next]");
        }
    }

    @Test
    void aZeroByteIsAnErrorAndNotASignOfUtf16() {
        assertThatThrownBy(() -> read("a b\nc\0 d\n".getBytes(UTF_8)))
                .hasMessageContaining(":2: this is not a text file");
    }

    @Test
    void aGzipBombAndAnEndlessLineAreRefusedByTheirLimits() {
        assertThatThrownBy(() -> read(gzip((" ".repeat(1 << 20) + "\n").getBytes(UTF_8), 120)))
                .hasMessageContaining("200 times its size");
        assertThatThrownBy(() -> read(gzip("x".repeat(1 << 20).getBytes(UTF_8), 17)))
                .hasMessageContaining("longer than the limit");
    }

    @Test
    void aTruncatedGzipIsAnError() throws IOException {
        byte[] whole = gzip(TEXT.getBytes(UTF_8), 1);
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 12))).hasMessageContaining("ends too early");
    }

    private List<String> read(byte[] bytes) throws IOException {
        List<String> lines = new ArrayList<>();
        try (TextReader text = TextReader.open(
                Files.write(folder.resolve("text"), bytes), (level, message) -> warnings.add(message))) {
            for (String line = text.nextLine(); line != null; line = text.nextLine()) {
                lines.add(text.lineNumber() + " " + TextReader.fields(line));
            }
        }
        return lines;
    }

    private static byte[] gzip(byte[] bytes, int times) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            for (int i = 0; i < times; i++) {
                out.write(bytes);
            }
        }
        return packed.toByteArray();
    }
}
