package dev.syrinx.plugins.kaldimodels.features;

import dev.syrinx.plugins.kaldi.io.ByteInput;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import dev.syrinx.plugins.kaldi.io.Matrix;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Small files that Kaldi made. The script make.sh beside them says how. */
public final class KaldiFiles {
    private KaldiFiles() {}

    public static byte[] bytes(String name) throws IOException {
        try (InputStream in = KaldiFiles.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    public static void copy(Path folder, String... names) throws IOException {
        for (String name : names) {
            Files.write(Files.createDirectories(folder).resolve(name), bytes(name));
        }
    }

    public static Map<String, Matrix> archive(String name) throws IOException {
        return archive(bytes(name));
    }

    /** The matrices of an archive, by key and in order. */
    public static Map<String, Matrix> archive(byte[] bytes) {
        ByteInput in = new ByteInput(Path.of("archive"), new ByteArrayInputStream(bytes), 0, "it");
        Map<String, Matrix> matrices = new LinkedHashMap<>();
        while (new KaldiInput(in, false).peek() >= 0) {
            matrices.put(in.readWord(), KaldiInput.of(in).readMatrix());
        }
        return matrices;
    }

    /** The features of some audio that is given in pieces of this size. */
    public static float[] features(FeatureExtractor.Stream stream, float[] samples, int pieceSize) {
        FloatBuffer all = FloatBuffer.allocate(samples.length + 1000);
        for (int start = 0; start < samples.length; start += pieceSize) {
            all.put(stream.accept(
                    Arrays.copyOfRange(samples, start, start + pieceSize),
                    Math.min(pieceSize, samples.length - start)));
        }
        all.put(stream.finish());
        return Arrays.copyOf(all.array(), all.position());
    }
}
