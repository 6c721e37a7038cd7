package dev.syrinx.bench;

import edu.cmu.sphinx.api.Configuration;
import edu.cmu.sphinx.api.Context;
import edu.cmu.sphinx.recognizer.Recognizer;
import edu.cmu.sphinx.result.Result;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Sphinx4 as a batch decoder, with means taken over each utterance and no endpointer, which is its best setting. */
public final class Sphinx4Decoding {
    private static final int WAV_HEADER_BYTES = 44;

    private Sphinx4Decoding() {}

    /** Takes a model folder, a dictionary, an n-gram and WAV files, and prints each file's id and words. */
    public static void main(String[] arguments) throws IOException {
        Configuration files = new Configuration();
        files.setAcousticModelPath(arguments[0]);
        files.setDictionaryPath(arguments[1]);
        files.setLanguageModelPath(arguments[2]);
        Context context = new Context(batchSettings().toUri().toString(), files);

        Recognizer recogniser = context.getInstance(Recognizer.class);
        recogniser.allocate();
        for (String name : List.of(arguments).subList(3, arguments.length)) {
            try (InputStream samples = new BufferedInputStream(Files.newInputStream(Path.of(name)))) {
                samples.skipNBytes(WAV_HEADER_BYTES);
                context.setSpeechSource(samples);
                Result result = recogniser.recognize();
                System.out.println(name.replaceAll(".*/|\\.wav$", "") + " "
                        + (result == null ? "" : result.getBestResultNoFiller()));
            }
        }
        recogniser.deallocate();
    }

    /** Sphinx4's default settings with those two changes and a quiet log, in a file in the working folder. */
    private static Path batchSettings() throws IOException {
        try (InputStream in = Objects.requireNonNull(Context.class.getResourceAsStream("default.config.xml"))) {
            String settings = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .replaceAll("<item>speech(Classifier|Marker) *</item>", "")
                    .replace("<item>liveCMN", "<item>batchCMN")
                    .replace("\"INFO\"", "\"WARNING\"");
            return Files.writeString(Path.of("sphinx4.xml"), settings);
        }
    }
}
