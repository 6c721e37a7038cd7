package dev.syrinx.plugins.kaldimodels.gmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeBuilder;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.api.signal.Timeline;
import dev.syrinx.plugins.kaldi.hmm.TransitionModel;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import dev.syrinx.plugins.kaldi.io.Matrix;
import dev.syrinx.plugins.kaldimodels.features.KaldiFiles;
import dev.syrinx.testsupport.Damage;
import dev.syrinx.testsupport.RecordingReporter;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixtureModelIT {
    private final RecordingReporter reporter = new RecordingReporter();

    @AutoClose
    private final Engine engine = TestEngine.open(reporter);

    @TempDir
    Path folder;

    private final List<Features> speaker = new ArrayList<>();

    @BeforeEach
    void layOutAnExperiment() throws IOException {
        KaldiFiles.copy(folder, "final.mdl", "final.alimdl", "final.mat");
        Files.writeString(folder.resolve("splice_opts"), "--left-context=1 --right-context=3\n");
        Files.writeString(folder.resolve("cmvn_opts"), "\n");
        KaldiFiles.archive("speaker.ark").values().forEach(frames -> speaker.add(features(frames.values())));
    }

    @Test
    void scoresOnDeltasAreKaldis() throws IOException {
        Files.delete(folder.resolve("final.alimdl"));
        Files.delete(folder.resolve("final.mat"));
        Files.write(folder.resolve("final.mdl"), KaldiFiles.bytes("deltas.mdl.txt"));
        Files.writeString(folder.resolve("cmvn_opts"), "--norm-vars=true\n");
        Files.writeString(folder.resolve("delta_opts"), "--delta-order=3 --delta-window=1 --truncate=2\n");
        assertScores("deltas.ark", phone -> false);
    }

    @Test
    void scoresOnLdaAreKaldis() throws IOException {
        Files.delete(folder.resolve("final.alimdl"));
        assertScores("lda.ark", phone -> false);
    }

    @Test
    void adaptedScoresAreKaldisAndAFailedSearchIsLeftOut() throws IOException {
        speaker.add(features(new float[0]));
        assertScores("sat.ark", phone -> phone == 1);
        assertThat(reporter.warnings()).isEmpty();
    }

    @Test
    void aSpeakerWithTooLittleSpeechGetsTheSpeakerIndependentModelAndAWarning() throws IOException {
        assertScores("unadapted.ark", phone -> phone <= 2);
        assertThat(reporter.warnings()).singleElement().asString().contains("too little", "utt2spk");
    }

    @ParameterizedTest
    @ValueSource(strings = {"final.mdl", "deltas.mdl.txt"})
    void mixturesAreToldFromANetworkWithoutTakingAnything(String name) throws IOException {
        String mixtures = new String(KaldiFiles.bytes(name), StandardCharsets.ISO_8859_1);
        for (String token : List.of("<DIMENSION>", "<Nnet3>")) {
            Path file = Files.writeString(
                    folder.resolve(name), mixtures.replace("<DIMENSION>", token), StandardCharsets.ISO_8859_1);
            List<Object> found = KaldiInput.read(file, "the model", in -> {
                TransitionModel.read(in);
                return List.of(MixtureModel.follows(in), in.token());
            });
            assertThat(found).containsExactly(token.equals("<DIMENSION>"), token);
        }
    }

    @Test
    void filesThatDoNotFitAreNamed() throws IOException {
        assertThatThrownBy(() -> read(13)).hasMessageContainingAll("final.mat has 16 columns", "has 13 values");
        Files.write(folder.resolve("final.alimdl"), KaldiFiles.bytes("deltas.mdl.txt"));
        assertThatThrownBy(() -> read(3)).hasMessageContainingAll("final.alimdl does not have", "final.mdl");
        Files.delete(folder.resolve("final.mat"));
        assertThatThrownBy(() -> read(3)).hasMessageContainingAll("final.mdl needs features of 4", "9 with deltas");
        Files.createFile(folder.resolve("final.fmpe"));
        assertThatThrownBy(() -> read(3)).hasMessageContaining("final.fmpe belongs to fMMI");
    }

    @Test
    void aChangedMeanIsNoticed() throws IOException {
        byte[] model = KaldiFiles.bytes("final.mdl");
        String opening = "<MEANS_INVVARS> FM ";
        int firstMean = new String(model, StandardCharsets.ISO_8859_1).indexOf(opening) + opening.length() + 10;
        ByteBuffer.wrap(model).order(ByteOrder.LITTLE_ENDIAN).putFloat(firstMean, 3);
        Files.write(folder.resolve("final.mdl"), model);
        assertThatThrownBy(() -> read(3)).hasMessageContainingAll("final.mdl", "do not agree");
    }

    @ParameterizedTest
    @ValueSource(strings = {"final.mdl", "deltas.mdl.txt"})
    void aDamagedModelIsRefusedByName(String name) throws IOException {
        Damage.assertSurvived(
                KaldiFiles.bytes(name),
                100,
                folder.resolve("damaged"),
                Damage.naming(file -> Densities.read(file, engine.services())));
    }

    private MixtureModel read(int featureDimension) {
        return MixtureModel.read(folder, folder.resolve("final.mdl"), featureDimension, engine.services());
    }

    private void assertScores(String archive, IntPredicate isSilencePhone) throws IOException {
        Matrix expected = KaldiFiles.archive(archive).get("short");
        StateScores scores = read(3).scores(speaker, MixtureModelIT::twoPaths, isSilencePhone)
                .get(1)
                .get();
        assertThat(scores.frames()).isEqualTo(expected.rows());
        for (int t = 0; t < expected.rows(); t++) {
            for (int pdf = 0; pdf < expected.columns(); pdf++) {
                assertThat(scores.logLikelihood(pdf, t)).isCloseTo(expected.get(t, pdf), within(1e-3f));
            }
        }
    }

    /** The paths of make.sh, each cut into two arcs at a frame of its own. */
    private static Lattice twoPaths(StateScores scores) {
        if (scores.frames() < 900) {
            throw new SyrinxException("No path.");
        }
        LatticeBuilder lattice = new LatticeBuilder("long", List.of(Column.ACOUSTIC), Weights.PLAIN);
        int start = lattice.addNode(Double.NaN);
        int end = lattice.addNode(Double.NaN);
        for (int run : new int[] {7, 5}) {
            int[] ids = IntStream.range(0, 900).map(t -> t / run % 6 + 1).toArray();
            int middle = lattice.addNode(Double.NaN);
            int first = lattice.addArc(start, middle, Lattice.NO_WORD);
            lattice.setScore(first, 0, Math.log(run == 7 ? 0.75 : 0.25));
            lattice.setAlignment(first, Arrays.copyOf(ids, 100 * run));
            lattice.setAlignment(lattice.addArc(middle, end, Lattice.NO_WORD), Arrays.copyOfRange(ids, 100 * run, 900));
        }
        return lattice.build(start, end);
    }

    private static Features features(float[] values) {
        int frames = values.length / 3;
        return new Features(
                values,
                3,
                new Timeline(
                        IntStream.range(0, frames).asDoubleStream().toArray(), new TimeSpan(0, frames), List.of()));
    }
}
