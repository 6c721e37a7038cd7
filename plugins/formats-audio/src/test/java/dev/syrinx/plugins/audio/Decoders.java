package dev.syrinx.plugins.audio;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.format.AudioFormat;
import dev.syrinx.api.signal.AudioStream;
import dev.syrinx.testkit.RecordingReporter;
import dev.syrinx.testkit.TestEngine;
import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The packaged audio formats, offering each file as the engine does but keeping all its channels. */
final class Decoders implements AutoCloseable {
    private final RecordingReporter reporter = new RecordingReporter();
    private final Syrinx engine = TestEngine.open(reporter);

    /** Writes a file whose name says nothing true of its content. */
    static Path save(Path folder, byte[] content) throws IOException {
        return Files.write(folder.resolve("take 1.wav"), content);
    }

    /** All that is left, read in pieces of an awkward size. */
    static float[] drain(AudioStream stream) throws IOException {
        FloatBuffer all = FloatBuffer.allocate(1024);
        float[] piece = new float[1001];
        for (int frames = stream.read(piece); frames > 0; frames = stream.read(piece)) {
            if (all.remaining() < piece.length) {
                all = FloatBuffer.allocate(2 * all.capacity()).put(all.flip());
            }
            all.put(piece, 0, frames * stream.channels());
        }
        return Arrays.copyOf(all.array(), all.position());
    }

    AudioStream open(Path file) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(AudioFormat.HEAD_BYTES);
        }
        return engine.services().extensions(AudioFormat.class).stream()
                .filter(format -> format.recognises(head))
                .min(Comparator.comparing(AudioFormat::isLastResort))
                .orElseThrow()
                .open(file, engine.services());
    }

    float[] read(Path file) throws IOException {
        try (AudioStream stream = open(file)) {
            return drain(stream);
        }
    }

    /** Those that concern audio files, and not the kernels or other plugins. */
    List<String> warnings() {
        return reporter.warnings().stream()
                .filter(text -> text.contains(".wav"))
                .toList();
    }

    @Override
    public void close() {
        engine.close();
    }
}
