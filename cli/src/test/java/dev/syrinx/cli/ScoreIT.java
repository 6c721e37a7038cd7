package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoreIT {
    @TempDir
    Path folder;

    @Test
    void twoSystemsGetTheirRatesTheTestsAndAVerdict() throws IOException {
        Path reference = lines("ref", i -> "a b c d");
        Path good = lines("good", i -> i < 10 ? "x b c d" : "a b c d");
        Path bad = lines("bad", i -> i < 60 ? "x b c d" : "a b c d");

        assertThat(Cli.ok("score", reference, bad, good).out())
                .containsSubsequence(
                        "WER 15.00%", "WER 2.50%", "-12.50 points, 95% interval -", "60 segments", "Sign", "Wilcoxon")
                .contains(good + " is significantly better than " + bad + ", by 12.50 points (p < 0.001).");
        assertThat(Cli.ok("score", "--json", reference, bad, good).out())
                .containsIgnoringWhitespaces(
                        "{\"wer\":15.0,",
                        "\"second\":{\"wer\":2.5,",
                        "\"comparison\":{\"difference\":-12.5,\"interval\":{\"low\":-",
                        "\"samples\":60,\"significant\":true");
        assertThat(Cli.ok("score", reference, bad).out())
                .startsWith("WER 15.00%")
                .contains("95% interval", "100 utterances");
    }

    @Test
    void insertionsLowerTheAccuracyButNotTheShareThatIsCorrect() throws IOException {
        Path reference = Files.writeString(folder.resolve("ref"), "u1 a b c d");
        Path hypotheses = Files.writeString(folder.resolve("hyp"), "u1 a x c d y z");

        assertThat(Cli.ok("score", reference, hypotheses).out()).contains("Correct 75.00%, accuracy 25.00%");
        assertThat(Cli.ok("score", "--json", reference, hypotheses).out())
                .containsIgnoringWhitespaces("\"percentCorrect\":75.0,\"percentAccuracy\":25.0");
    }

    @Test
    void aFaultSaysWhichOfTwoFilesHasIt() throws IOException {
        Path reference = lines("ref", i -> "a");
        Path partial = Files.writeString(folder.resolve("partial"), "u1 a");
        Path foreign = Files.writeString(folder.resolve("foreign"), "v1 a");

        assertThat(Cli.ok("score", reference, reference, partial).err()).contains(partial + ": All words");
        assertThat(Cli.failing(1, "score", reference, reference, foreign)).contains(foreign + ": ");
    }

    @Test
    void aPhoneMapFoldsBothSides() throws IOException {
        Path reference = Files.writeString(folder.resolve("ref"), "u1 h# q ix tcl t");
        Path hypotheses = Files.writeString(folder.resolve("hyp"), "u1 sil ih vcl d");

        assertThat(Cli.ok("score", "--phone-map", "timit", "--keep-pauses", reference, hypotheses)
                        .out())
                .startsWith("WER 25.00% (1 error in 4 ")
                .doesNotContain("interval");
    }

    @Test
    void aCorpusGivesItsLabelsWithoutPausesAndTheUserIsToldWhichReferencesWereUsed() throws IOException {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        Files.writeString(corpus.resolve("wav.scp"), "u1 u1.wav");
        Files.writeString(corpus.resolve("text"), "u1 it");
        Path phones = Files.writeString(folder.resolve("hyp"), "u1 ih t");
        assertThat(Cli.ok("score", "--phone-map", "timit", corpus, phones).err())
                .contains("warning", "has no phone labels");
        Files.writeString(corpus.resolve("phones.ctm"), "u1 1 0 1 h#\nu1 1 1 1 ix\nu1 1 2 1 tcl\nu1 1 3 1 t\n");
        Cli labelled = Cli.ok("score", "--phone-map", "timit", corpus, phones);
        assertThat(labelled.out()).startsWith("WER 0.00% (0 errors in 2 ");
        assertThat(labelled.err()).contains("the phone labels of").doesNotContain("warning");
        assertThat(Cli.ok("score", corpus, phones).err()).contains("the words of", "If the hypotheses are phones");
    }

    private Path lines(String name, IntFunction<String> words) throws IOException {
        return Files.write(
                folder.resolve(name),
                IntStream.range(0, 100)
                        .mapToObj(i -> "u" + i + " " + words.apply(i))
                        .toList());
    }
}
