package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.testsupport.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WordModelsIT {
    @TempDir
    Path folder;

    @Test
    void wordModelsNeedNoLexiconAndGiveOneWordForEachRecording() throws IOException {
        Path fsdd = SharedData.resolve("corpora/fsdd");
        Path model = folder.resolve("model");
        Path hypotheses = folder.resolve("hyp");

        Cli.ok("train", "--corpus", fsdd.resolve("train"), "--units", "word", "--out", model);
        Cli.ok("decode", "--model", model, "--out", hypotheses, fsdd.resolve("test"));

        assertThat(Digits.table(hypotheses).values()).hasSize(300).allMatch(words -> words.matches("[A-Z]+"));
        assertThat(Cli.wer(fsdd.resolve("test"), hypotheses)).isLessThanOrEqualTo(0.7);
    }

    @Test
    void fullCovariancesAndSkipsSurviveTheModelFileAndRecogniseStrings() {
        Path model = folder.resolve("model");
        Path hypotheses = folder.resolve("hyp");
        String units = "word:states=8,skips=1,mixtures=1,covariance=full,method=viterbi,iterations=8";

        Cli.ok("train", "--corpus", Digits.TRAIN, "--units", units, "--out", model);
        Cli.ok("decode", "--model", model, "--language-model", "loop", "--out", hypotheses, Digits.TEST);

        assertThat(Cli.ok("model", "info", model).out()).containsPattern("Covariances +full");
        assertThat(Cli.wer(Digits.TEST, hypotheses)).isLessThan(10);
    }

    @Test
    void trainingInNoiseHelpsInNoiseAndLeavesNoStageInTheModel() {
        String noise = "noise:snr=0";
        Path matched = folder.resolve("matched");
        Cli.ok(
                "train",
                "--corpus",
                Digits.TRAIN,
                "--lexicon",
                Digits.LEXICON,
                "--units",
                Digits.QUICK_UNITS,
                "--condition",
                noise,
                "--out",
                matched);

        double[] rates = Stream.of(Digits.MODEL, matched)
                .mapToDouble(model -> {
                    Path hypotheses = folder.resolve(model.getFileName() + ".hyp");
                    Cli.ok("decode", "--model", model, "--condition", noise, "--out", hypotheses, Digits.TEST);
                    return Cli.wer(Digits.TEST, hypotheses);
                })
                .toArray();

        assertThat(rates[1]).isLessThan(rates[0] / 2);
        assertThat(Cli.ok("model", "info", matched).out()).doesNotContain("noise:");
    }

    @Test
    void noWordIsHeardInDigitalSilenceThoughOneIsDemanded() throws IOException {
        Path hypotheses = folder.resolve("hyp");
        Path zeros = Digits.wav(folder.resolve("zeros.wav"), 16_000, new float[16_000]);

        Cli result =
                Cli.ok("decode", "--model", Digits.MODEL, "--language-model", "one-word", "--out", hypotheses, zeros);

        assertThat(hypotheses).hasContent("zeros");
        assertThat(result.err()).doesNotContain("warning");
    }

    @Test
    void aConditionMustBeOnAudio() {
        assertThat(Cli.failing(
                        2,
                        "decode",
                        "--model",
                        Digits.MODEL,
                        "--condition",
                        "deltas",
                        "--out",
                        folder.resolve("h"),
                        Digits.TEST))
                .contains("'deltas' does not");
    }

    @Test
    void oneIterationFromTimeLabelsFitsFarBetterThanOneFromAFlatStart() {
        Path arctic = SharedData.resolve("corpora/arctic");
        Path lexicon = SharedData.resolve("corpora/librispeech/lexicon.txt");

        double[] likelihoods = Stream.of("flat", "labels")
                .map(start -> Cli.ok(
                                "train",
                                "--corpus",
                                arctic,
                                "--lexicon",
                                lexicon,
                                "--units",
                                "monophone:iterations=1,start=" + start,
                                "--out",
                                folder.resolve(start))
                        .err())
                .mapToDouble(log -> Double.parseDouble(log.replaceFirst("(?s).*log likelihood (\\S+) a frame.*", "$1")))
                .toArray();

        assertThat(likelihoods[1]).isGreaterThan(likelihoods[0] + 5);
    }
}
