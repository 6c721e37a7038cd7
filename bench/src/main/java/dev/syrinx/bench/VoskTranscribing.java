package dev.syrinx.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.vosk.Model;
import org.vosk.Recognizer;

/** Vosk on WAV files, with one recogniser for all, which keeps its graph's cache warm. */
public final class VoskTranscribing {
    private static final int WAV_HEADER_BYTES = 44;
    private static final int SAMPLE_RATE = 16_000;

    private VoskTranscribing() {}

    /** Takes a model folder, a file for the hypotheses, and WAV files. */
    public static void main(String[] arguments) throws IOException {
        List<String> lines = new ArrayList<>();
        try (Model model = new Model(arguments[0]);
                Recognizer recogniser = new Recognizer(model, SAMPLE_RATE)) {
            for (String name : List.of(arguments).subList(2, arguments.length)) {
                StringBuilder results = new StringBuilder();
                try (InputStream samples = Files.newInputStream(Path.of(name))) {
                    samples.skipNBytes(WAV_HEADER_BYTES);
                    byte[] piece = new byte[SAMPLE_RATE / 2];
                    for (int count = samples.read(piece); count > 0; count = samples.read(piece)) {
                        results.append(recogniser.acceptWaveForm(piece, count) ? recogniser.getResult() : "");
                    }
                }
                String words =
                        results.append(recogniser.getFinalResult()).toString().replaceAll("\"text\"|[{}:\"\\s]", " ");
                lines.add(name.replaceAll(".*/|\\.wav$", "") + words);
            }
        }
        Files.write(Path.of(arguments[1]), lines);
    }
}
