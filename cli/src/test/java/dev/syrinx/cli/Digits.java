package dev.syrinx.cli;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** A small, clean, generated corpus and a model of it, made once for all tests. Tests copy what they change. */
final class Digits {
    static final Path ROOT = newFolder();
    static final Path TRAIN = ROOT.resolve("digits/train");
    static final Path TEST = ROOT.resolve("digits/test");
    static final Path LEXICON = ROOT.resolve("digits/lexicon.txt");
    static final Path MODEL = ROOT.resolve("digits.model");
    static final String QUICK_UNITS = "monophone:iterations=8,gaussians=150+triphone-tree:iterations=3,gaussians=300";

    static {
        String corpus =
                "digits:train-words=500,dev-words=20,test-words=120,tempo=1,snr=25,variation=1,coarticulation-ms=26";
        Cli.ok("corpus", "get", corpus, "--to", ROOT.resolve("digits"));
        Cli.ok(
                "train",
                "--corpus",
                TRAIN,
                "--lexicon",
                LEXICON,
                "--units",
                QUICK_UNITS,
                "--threads",
                2,
                "--out",
                MODEL);
    }

    private Digits() {}

    /** A copy of a corpus's lists in another folder, with the audio where it was. */
    static Path copy(Path corpus, Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.copy(corpus.resolve("text"), folder.resolve("text"));
        Files.copy(corpus.resolve("utt2spk"), folder.resolve("utt2spk"));
        List<String> lines = new ArrayList<>();
        audio(corpus).forEach((id, file) -> lines.add(id + " " + file));
        Files.write(folder.resolve("wav.scp"), lines);
        return folder;
    }

    static SortedMap<String, Path> audio(Path corpus) throws IOException {
        SortedMap<String, Path> files = new TreeMap<>();
        table(corpus.resolve("wav.scp"))
                .forEach((id, path) -> files.put(id, corpus.resolve(path).normalize()));
        return files;
    }

    /** The lines of a file, as their first field and the rest. */
    static SortedMap<String, String> table(Path file) throws IOException {
        SortedMap<String, String> rows = new TreeMap<>();
        Files.readAllLines(file).forEach(line -> rows.put(line.split(" ")[0], line.replaceFirst("\\S+ ?", "")));
        return rows;
    }

    static void append(Path file, String... lines) throws IOException {
        Files.write(file, List.of(lines), StandardOpenOption.APPEND);
    }

    static Audio read(Path file) {
        try (Syrinx syrinx = TestEngine.open()) {
            return syrinx.readAudio(Utterance.ofFile(file));
        }
    }

    /** Writes 16-bit WAV with one channel for each array. */
    static Path wav(Path file, int sampleRate, float[]... channels) throws IOException {
        int bytes = 2 * channels.length * channels[0].length;
        ByteBuffer out = ByteBuffer.allocate(44 + bytes).order(ByteOrder.LITTLE_ENDIAN);
        out.put(ascii("RIFF"))
                .putInt(36 + bytes)
                .put(ascii("WAVEfmt "))
                .putInt(16)
                .putShort((short) 1);
        out.putShort((short) channels.length).putInt(sampleRate).putInt(2 * channels.length * sampleRate);
        out.putShort((short) (2 * channels.length))
                .putShort((short) 16)
                .put(ascii("data"))
                .putInt(bytes);
        for (int i = 0; i < channels[0].length; i++) {
            for (float[] channel : channels) {
                out.putShort((short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(channel[i]))));
            }
        }
        return Files.write(file, out.array());
    }

    static float[] join(float[]... parts) {
        float[] joined =
                new float[Arrays.stream(parts).mapToInt(part -> part.length).sum()];
        int at = 0;
        for (float[] part : parts) {
            System.arraycopy(part, 0, joined, at, part.length);
            at += part.length;
        }
        return joined;
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private static Path newFolder() {
        try {
            return Files.createTempDirectory(Path.of("target").toAbsolutePath(), "digits");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
