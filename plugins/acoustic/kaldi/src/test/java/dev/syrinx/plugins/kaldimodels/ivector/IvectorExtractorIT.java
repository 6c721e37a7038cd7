package dev.syrinx.plugins.kaldimodels.ivector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.io.Matrix;
import dev.syrinx.plugins.kaldimodels.features.KaldiFiles;
import dev.syrinx.testsupport.Damage;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IvectorExtractorIT {
    private static final int RIGHT_CONTEXT = 3;

    @AutoClose
    private final Engine engine = TestEngine.open();

    @TempDir
    Path root;

    private Path folder;

    @BeforeEach
    void copyTheExtractor() throws IOException {
        folder = root.resolve("ivector_extractor");
        KaldiFiles.copy(
                folder, "global_cmvn.stats", "online_cmvn.conf", "splice.conf", "final.mat", "final.dubm", "final.ie");
    }

    @Test
    void ivectorsAreKaldisAtEveryFrameOfASpeaker() throws IOException {
        assertMatches("ivectors.ark");
    }

    @Test
    void textFilesAndKaldisOwnNamesAreRead() throws IOException {
        Files.write(folder.resolve("final.ie"), KaldiFiles.bytes("final.ie.txt"));
        Files.write(folder.resolve("final.dubm"), KaldiFiles.bytes("final.dubm.txt"));
        Files.delete(folder.resolve("splice.conf"));
        Files.writeString(folder.resolve("splice_opts"), "--left-context=1 --right-context=3 \n");
        assertMatches("ivectors.ark");
    }

    @Test
    void theOptionsOfAnOnlineFolderAreFollowed() throws IOException {
        Files.delete(folder.resolve("online_cmvn.conf"));
        KaldiFiles.copy(root.resolve("conf"), "online_cmvn.conf", "ivector_extractor.conf");
        Files.createFile(folder.resolve("online_cmvn_iextractor"));
        assertMatches("ivectors-configured.ark");
    }

    @Test
    void oneLongPieceGivesWhatSingleFramesGive() throws IOException {
        Matrix frames = KaldiFiles.archive("frames.ark").get("a");
        FloatBuffer repeated = FloatBuffer.allocate(10 * frames.values().length);
        IvectorExtractor.Stream single = read().newStream();
        for (int t = 0; t < 10 * frames.rows(); t++) {
            repeated.put(frames.row(t % frames.rows()));
            single.accept(frames.row(t % frames.rows()), 1);
        }
        IvectorExtractor.Stream whole = read().newStream();
        assertThat(whole.current()).containsExactly(new float[3], within(0f));
        whole.accept(repeated.array(), 10 * frames.rows());
        assertThat(whole.current()).isEqualTo(single.current());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        splice.conf | --left-context=2 | has 16 columns | joins 7 frames
        global_cmvn.stats | [ 1 1 9; 2 2 0 ] | has 16 columns | has 2 values in each
        global_cmvn.stats | [ 1 1 1 0; 2 2 2 0 ] | holds no CMVN statistics | count
        final.mat | [ 1 2 3 4 5 6 7 8 9 1 2 3 4 5 6 ] | has 1 dimensions | final.dubm has 4
        final.mat | [ 1 2 3 4 5 6 7 8 9 1 2 3 4 5 nan ] | impossible value | NaN
        final.mat | [ 1 2 3 4 5 6 7 8 9 1 2 3 4 5 6 ] 7 | followed by other bytes | Copy the file
        final.dubm | <DiagGMM> <WEIGHTS> [ 1 ] <MEANS_INVVARS> [ 0 0 0 0 ] <INV_VARS> [ 1 1 1 1 ] </DiagGMM> \
        | has 6 Gaussians | has 1.
        final.ie | <IvectorExtractor> <w> [ 1 ] | depend on the i-vector | --use-weights=false
        """)
    void aFileThatDoesNotFitIsNamed(String name, String content, String cause, String detail) throws IOException {
        Path file = Files.writeString(folder.resolve(name), content + "\n");
        assertThatThrownBy(this::read)
                .isInstanceOf(SyrinxException.class)
                .hasMessageContainingAll(file.toString(), cause, detail);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"global_cmvn.stats", "final.mat", "final.dubm", "final.dubm.txt", "final.ie", "final.ie.txt"})
    void aDamagedFileIsRefusedByNameOrGivesNumbers(String name) throws IOException {
        Matrix frames = KaldiFiles.archive("frames.ark").get("c");
        Damage.assertSurvived(
                KaldiFiles.bytes(name), 40, folder.resolve(name.replace(".txt", "")), Damage.naming(file -> {
                    IvectorExtractor.Stream stream = read().newStream();
                    stream.accept(frames.values(), frames.rows());
                    assertThat(Float.isFinite(stream.current()[0])).isTrue();
                }));
    }

    private IvectorExtractor read() {
        return IvectorExtractor.read(folder, 4, engine.services());
    }

    private void assertMatches(String archive) throws IOException {
        Map<String, Matrix> expected = KaldiFiles.archive(archive);
        IvectorExtractor.Stream stream = read().newStream();
        KaldiFiles.archive("frames.ark").forEach((key, frames) -> {
            for (int t = 0; t < frames.rows(); t++) {
                stream.accept(frames.row(t), 1);
                if (t >= RIGHT_CONTEXT) {
                    assertThat(stream.current())
                            .containsExactly(expected.get(key).row(t - RIGHT_CONTEXT), within(1e-3f));
                }
            }
            stream.endUtterance();
            assertThat(stream.current()).containsExactly(expected.get(key).row(frames.rows() - 1), within(1e-3f));
        });
    }
}
