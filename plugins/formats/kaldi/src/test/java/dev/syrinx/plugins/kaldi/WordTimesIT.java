package dev.syrinx.plugins.kaldi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.plugins.kaldi.hmm.TransitionModel;
import dev.syrinx.testsupport.Damage;
import dev.syrinx.testsupport.RecordingReporter;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Phone n has the id 2n for its first frame and 2n - 1 for each further one. */
class WordTimesIT {
    /** A pause, a word of three phones, a word of one, and a pause. The second path has one long word instead. */
    private static final String LATTICE = """
            u\s
            0 1 7 1,10,2_1_4_3
            1 2 0 2,20,3_8_6_5
            2 3 0 0,0,10_9_2
            3 4 8 4,40,1
            0 4 9 9,90,2_4_3_3_3_3_3_3_6_5_5_2
            4 0.5,0,1

            """;

    private final RecordingReporter reporter = new RecordingReporter();

    @AutoClose
    private final Engine engine = TestEngine.open(reporter);

    @TempDir
    Path folder;

    @BeforeEach
    void layOutAnExperiment() throws IOException {
        Files.createDirectories(folder.resolve("decode"));
        Files.writeString(
                Files.createDirectories(folder.resolve("graph_tg/phones")).resolve("word_boundary.int"),
                "1 nonword\n2 begin\n3 end\n4 internal\n5 singleton\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"final.mdl", "final.txt"})
    void wordsMoveToTheirFramesAndPathsKeepTheirScores(String model) throws IOException {
        Files.write(folder.resolve("final.mdl"), Fixtures.bytes(model));
        List<Hypothesis> paths = paths(LATTICE);
        assertThat(paths).extracting(WordTimesIT::times).containsExactly("[7 2-8, 8 8-10]", "[9 1-11]");
        assertThat(paths)
                .extracting(Hypothesis::scores)
                .containsExactly(
                        Map.of(Column.ACOUSTIC, -70.0, Column.LM, -7.5),
                        Map.of(Column.ACOUSTIC, -90.0, Column.LM, -9.5));
        assertThat(reporter.warnings()).isEmpty();
    }

    @Test
    void aWordThatTheAudioCutsOffKeepsItsFrames() throws IOException {
        Fixtures.copy("final.mdl", folder);
        assertThat(paths("u\n0 1 7 1,1,2_4_3_8\n1\n"))
                .extracting(WordTimesIT::times)
                .containsExactly("[7 1-4]");
    }

    @ParameterizedTest
    @CsvSource({"2_1_4_3, 2_1_4_11, no transition id 11", "3_8_6_5, 3_8_4_3, do not make words"})
    void anotherModelsLatticeIsLeftAsItIsWithAWarning(String right, String wrong, String reason) throws IOException {
        Fixtures.copy("final.mdl", folder);
        assertThat(times(paths(LATTICE.replace(right, wrong)).get(0))).isEqualTo("[7 0-4, 8 11-12]");
        assertThat(reporter.warnings()).singleElement().asString().contains("word times may be wrong", reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"final.mdl", "final.txt"})
    void aDamagedModelIsRefusedByName(String model) throws IOException {
        Damage.assertSurvived(
                Fixtures.bytes(model), 300, folder.resolve("damaged"), Damage.naming(TransitionModel::read));
    }

    private List<Hypothesis> paths(String archive) throws IOException {
        List<Lattice> read = new ArrayList<>();
        engine.readLattices(LatticeFiles.of(Files.writeString(folder.resolve("decode/lat.1"), archive)), read::add);
        return engine.services().lattices().nBest(read.get(0), 10);
    }

    private static String times(Hypothesis path) {
        return path.words().stream()
                .map(word -> word.text() + " "
                        + Math.round(100 * word.time().orElseThrow().startSeconds()) + "-"
                        + Math.round(100 * word.time().orElseThrow().endSeconds()))
                .toList()
                .toString();
    }
}
