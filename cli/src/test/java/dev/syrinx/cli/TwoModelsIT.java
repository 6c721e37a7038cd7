package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An HMS over the states of two models. */
class TwoModelsIT {
    @TempDir
    Path folder;

    @Test
    void theOtherModelMayComeFromACorpusWithOtherWords() throws IOException {
        Path corpus = Digits.copy(Digits.TEST, folder.resolve("corpus"));
        Path lexicon = Files.write(
                folder.resolve("lexicon"),
                Files.readAllLines(Digits.LEXICON).stream()
                        .map(line -> "x" + line)
                        .toList());
        Files.writeString(
                corpus.resolve("text"), Files.readString(corpus.resolve("text")).replace(" ", " x"));
        assertJoins("--corpus", corpus, "--lexicon", lexicon, "--frontend", "mfcc");
    }

    @Test
    void orFromAnotherFrontEnd() {
        assertJoins("--corpus", Digits.TEST, "--lexicon", Digits.LEXICON, "--frontend", "plp:cepstra=8");
    }

    private void assertJoins(Object... other) {
        Path second = folder.resolve("second.model");
        Path both = folder.resolve("both.model");
        Path hypotheses = folder.resolve("both.hyp");
        Cli.ok(Stream.concat(Stream.of("train", "--units", Experiments.MONOPHONES, "--out", second), Stream.of(other))
                .toArray());
        String units = "hms:iterations=1,with='" + second + "'";
        assertThat(Cli.ok("train", "--corpus", Digits.TRAIN, "--from", Digits.MODEL, "--units", units, "--out", both)
                        .err())
                .containsPattern("hms: \\d+ states from");
        Cli.ok("decode", "--model", both, "--out", hypotheses, Digits.TEST);
        assertThat(Cli.wer(Digits.TEST, hypotheses)).isLessThan(10);
    }
}
