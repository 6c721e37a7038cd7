package dev.syrinx.plugins.kaldimodels.ivector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.GraphModelSource;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.plugins.kaldi.io.Matrix;
import dev.syrinx.plugins.kaldimodels.features.FeatureExtractor;
import dev.syrinx.plugins.kaldimodels.features.KaldiFiles;
import dev.syrinx.testsupport.SharedData;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares with what Kaldi computed for real speech with Vosk's small English model. */
class VoskReferenceIT {
    private static final int PERIOD = 10;
    private static final int RIGHT_CONTEXT = 3;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"4446-2271-0015", "4446-2275-0045"})
    void featuresAndIvectorsAreKaldis(String id) throws IOException {
        Matrix cepstra = reference("mfcc.ark", id);
        Matrix ivectors = reference("ivectors.ark", id);
        try (Engine engine = TestEngine.open()) {
            Path model = unpack(engine);
            FeatureExtractor extractor =
                    FeatureExtractor.mfcc(Optional.of(model.resolve("conf/mfcc.conf")), Reporter.SILENT);
            Utterance utterance = Utterance.ofFile(SharedData.resolve("corpora/librispeech/audio/" + id + ".flac"));
            float[] samples = engine.audio()
                    .read(utterance, OptionalInt.of(extractor.sampleRate()))
                    .samples();
            Matrix features = new Matrix(
                    cepstra.rows(), cepstra.columns(), KaldiFiles.features(extractor.newStream(), samples, 3200));
            assertThat(features.values()).containsExactly(cepstra.values(), within(5e-3f));

            IvectorExtractor.Stream stream = IvectorExtractor.read(model.resolve("ivector"), 100, engine.services())
                    .newStream();
            for (int t = 0; t < features.rows(); t++) {
                stream.accept(features.row(t), 1);
                if (t % PERIOD == RIGHT_CONTEXT) {
                    assertThat(stream.current())
                            .as("frame %d", t)
                            .containsExactly(ivectors.row(t / PERIOD), within(1e-3f));
                }
            }
        }
    }

    /** Copies the front end of the bundled model, and returns the model's folder. */
    private Path unpack(Engine engine) throws IOException {
        GraphModelSource source = engine.services()
                .configure(GraphModelSource.class, Spec.named("en-us-tdnn"))
                .extension();
        try (ZipInputStream zip = new ZipInputStream(source.openZip())) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().matches("assets/model-en-us/(conf|ivector)/[\\w.]+")) {
                    Path file = folder.resolve(entry.getName());
                    Files.createDirectories(file.getParent());
                    Files.copy(zip, file);
                }
            }
        }
        return folder.resolve("assets/model-en-us");
    }

    private static Matrix reference(String archive, String id) throws IOException {
        return KaldiFiles.archive(Files.readAllBytes(SharedData.resolve("reference/kaldi/chain/" + archive)))
                .get(id);
    }
}
