package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Scorer;
import dev.syrinx.api.model.ScorerExtension;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.api.signal.Timeline;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A tiny hybrid on the generated digits. */
class TdnnIT {
    private static final String TINY = "tdnn:width=48,layers=1,epochs=8,shards=2,learning-rate=0.03,warp=0";
    private static final double GOOD = 10;

    @TempDir
    private static Path folder;

    private static Path model;
    private static String log;

    @BeforeAll
    static void train() {
        model = folder.resolve("tdnn.model");
        log = train(TINY, model, "--threads", 2, "--verbose");
    }

    @Test
    void itLearnsAndSaysHowWell() {
        assertThat(log).contains("tdnn epoch 8: loss").containsPattern("tdnn: [\\d,]+ weights, 8 epochs, .* held-out");
        assertThat(Cli.ok("model", "info", model).out()).containsPattern("Scorer +tdnn:");
        assertThat(wer(model)).isLessThan(GOOD);
        // The scores are the network's: shrunk to nothing, they lose to the word penalty.
        assertThat(wer(model, "--scorer", "tdnn:scale=0.01")).isGreaterThan(80);
    }

    @Test
    void neitherThreadsNorAClusterChangeTheModel() throws IOException {
        Path other = folder.resolve("other.model");
        assertThat(train(TINY, other, "--threads", 1, "--executor", "by-post", "--plugins", StrangersPlugin.shared()))
                .containsOnlyOnce("as the training of a network cannot");
        assertThat(other).hasSameBinaryContentAs(model);
        assertThat(wer(model, "--executor", "by-post", "--plugins", StrangersPlugin.shared()))
                .isEqualTo(wer(model));
    }

    @Test
    void itAlignsTranscribesAndRescoresLattices() {
        Path hypotheses = folder.resolve("words.hyp");
        Cli.ok("transcribe", "--model", model, "--out", hypotheses, Digits.TEST);
        assertThat(Cli.wer(Digits.TEST, hypotheses)).isLessThan(GOOD);

        Cli.ok("align", "--model", model, "--format", "ctm", "--out", folder.resolve("aligned"), Digits.TEST);
        assertThat(Cli.wer(Digits.TEST, folder.resolve("aligned/words.ctm"))).isZero();

        Path lattices = folder.resolve("lattices");
        wer(Digits.MODEL, "--lattices", lattices);
        Spec rescorer = Spec.named("acoustic").with("model", model).with("corpus", Digits.TEST);
        Cli.ok("rescore", "--with", rescorer, "--out", hypotheses, lattices);
        assertThat(Cli.wer(Digits.TEST, hypotheses)).isLessThan(GOOD);
    }

    /** The features are long enough for several of the scorer's blocks. The first phrase leaves nothing behind. */
    @Test
    void liveScoresEqualThoseOfTheWholeUtterance() {
        try (Engine engine = TestEngine.open()) {
            Model trained = engine.readModel(model);
            Configured<ScorerExtension> configured = engine.services()
                    .configure(ScorerExtension.class, trained.scorer().spec());
            Scorer scorer = configured.extension().create(configured.options(), trained, engine.services());
            Features features = noise(3500, trained.dimension());
            StateScores whole = scorer.score(features, Speaker.UNADAPTED);
            Scorer.Live live = scorer.begin().orElseThrow();
            live.accept(features.between(0, 50), false);
            live.accept(features.between(0, 0), true);
            int scored = 0;
            for (int first = 0; first < features.frames(); first += 7) {
                StateScores block = live.accept(features.between(first, first + 7), first + 7 == features.frames());
                for (int frame = 0; frame < block.frames(); frame++, scored++) {
                    int state = scored % trained.states();
                    assertThat(block.logLikelihood(state, frame)).isEqualTo(whole.logLikelihood(state, scored));
                }
                assertThat(scored).isGreaterThan(first - 10);
            }
            assertThat(scored).isEqualTo(features.frames());
        }
    }

    @Test
    void itFollowsSpeakerAdaptiveTrainingWithWarpedSpeech() {
        Path adaptive = folder.resolve("sat.model");
        train("sat:iterations=2,rounds=1,gaussians=300+" + TINY.replace("warp=0", "warp=0.1"), adaptive);
        assertThat(wer(adaptive)).isLessThan(GOOD);
        assertThat(wer(adaptive, "--adapt", "none")).isLessThan(GOOD);
    }

    @Test
    void anExperimentPlotsItsEpochs() throws IOException {
        Path out = folder.resolve("experiment");
        String grid = "frontend = ['fbank']\nunits = ['" + Experiments.MONOPHONES + "+" + TINY + "']";
        Cli.ok("run", Experiments.write(folder, Experiments.split(), grid), "--out", out);
        assertThat(Double.parseDouble(Experiments.rows(out, "test").get(0).get("wer")))
                .isLessThan(GOOD);
        assertThat(out.resolve("report.html")).content().contains("held-out log posterior", "log-likelihood");
    }

    @Test
    void whatCannotWorkIsExplained() {
        Path out = folder.resolve("none");
        assertThat(Cli.failing(2, "decode", "--model", Digits.MODEL, "--scorer", "tdnn", "--out", out, Digits.TEST))
                .contains("has no network");
        String wild = TINY.replace("0.03", "1000000");
        assertThat(Cli.failing(
                        1, "train", "--corpus", Digits.TRAIN, "--from", Digits.MODEL, "--units", wild, "--out", out))
                .contains("no longer a finite number", "lower learning-rate");
        assertThat(out).doesNotExist();
    }

    private static Features noise(int frames, int dimension) {
        Random random = new Random(0);
        float[] values = new float[frames * dimension];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) random.nextGaussian();
        }
        double[] centres = IntStream.range(0, frames)
                .mapToDouble(frame -> (frame + 0.5) / 100)
                .toArray();
        return new Features(values, dimension, new Timeline(centres, new TimeSpan(0, frames / 100.0), List.of()));
    }

    private static String train(String units, Path out, Object... further) {
        return run(further, "train", "--corpus", Digits.TRAIN, "--from", Digits.MODEL, "--units", units, "--out", out)
                .err();
    }

    private static double wer(Path decoded, Object... further) {
        Path hypotheses = folder.resolve("test.hyp");
        run(further, "decode", "--model", decoded, "--out", hypotheses, Digits.TEST);
        return Cli.wer(Digits.TEST, hypotheses);
    }

    private static Cli run(Object[] further, Object... arguments) {
        return Cli.ok(Stream.concat(Stream.of(arguments), Stream.of(further)).toArray());
    }
}
