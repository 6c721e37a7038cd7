package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.extension.Spec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A tiny LSTM on a language whose last word repeats its first, which no trigram can learn. */
class LstmIT {
    private static final String TINY = "lstm:width=32,epochs=12,learning-rate=0.03,dropout=0";

    @TempDir
    private static Path folder;

    private static Path text;
    private static Path lstm;
    private static Path trigram;

    @BeforeAll
    static void train() throws IOException {
        List<String> words = List.of("red", "green", "blue", "pink");
        text = Files.write(
                folder.resolve("text.txt"),
                new Random(0)
                        .ints(600, 0, 4)
                        .mapToObj(words::get)
                        .map(word -> word + " is just as " + word)
                        .toList());
        lstm = folder.resolve("colours.lstm");
        trigram = folder.resolve("3.arpa");
        assertThat(Cli.ok("lm", "train", "--kind", TINY, "--threads", 2, "--out", lstm, text)
                        .err())
                .contains("from 3,000 words", "held-out");
        Cli.ok("lm", "train", "--out", trigram, text);
    }

    /** Of a sentence's six predictions, one has four choices for the LSTM, and two have for the trigram. */
    @Test
    void itsPerplexityIsNearTheBestPossibleAndAMixtureLiesBetween() {
        double alone = perplexity(lstm);
        assertThat(alone).isBetween(Math.pow(4, 1 / 6.0) - 0.01, 1.3);
        assertThat(perplexity(trigram)).isGreaterThan(1.55);
        assertThat(perplexity(lstm, "--mix", trigram)).isStrictlyBetween(alone + 0.05, perplexity(trigram) - 0.05);
        assertThat(perplexity(lstm, "--mix", trigram, "--share", 0)).isEqualTo(perplexity(trigram));
    }

    @Test
    void theThreadsDoNotChangeTheModelAndARerunReplacesIt() {
        Path other = folder.resolve("other.lstm");
        Cli.ok("lm", "train", "--kind", "lstm:width=8,epochs=1", "--out", other, text);
        Cli.ok("lm", "train", "--kind", TINY, "--threads", 1, "--out", other, text);
        assertThat(other).hasSameBinaryContentAs(lstm);
    }

    @Test
    void itRescoresLatticesAndNbestLists() throws IOException {
        Path lattice = Files.writeString(folder.resolve("u.slf"), """
                VERSION=1.0
                UTTERANCE=u
                lmscale=10 wdpenalty=0
                N=6 L=6
                I=0 t=0
                I=1 t=1
                I=2 t=2
                I=3 t=3
                I=4 t=4
                I=5 t=5
                J=0 S=0 E=1 W=red a=-1 l=-1
                J=1 S=1 E=2 W=is a=-1 l=0
                J=2 S=2 E=3 W=just a=-1 l=0
                J=3 S=3 E=4 W=as a=-1 l=0
                J=4 S=4 E=5 W=red a=-9 l=-1
                J=5 S=4 E=5 W=blue a=-1 l=-1
                """);
        Path list = folder.resolve("list.jsonl");
        Cli.ok("lattice", "nbest", "--out", list, lattice);
        Path out = folder.resolve("out.hyp");
        Spec rescorer = Spec.named("lstm").with("lm", lstm);
        for (Path input : List.of(lattice, list)) {
            Cli.ok("rescore", "--with", rescorer, "--out", out, input);
            assertThat(out).hasContent("u red is just as red");
            Cli.ok("rescore", "--with", rescorer.with("mix", 0.01), "--out", out, input);
            assertThat(out).hasContent("u red is just as blue");
        }
    }

    @Test
    void anExperimentTrainsOneForEitherAxis() throws IOException {
        Path out = folder.resolve("experiment");
        String grid = "units = ['" + Experiments.MONOPHONES + "']\nlm = ['ngram:order=2', 'lstm:width=8,epochs=1']\n"
                + "rescore = ['none', 'lstm:width=8,epochs=1,mix=0.2,column=second']";
        Cli.ok("run", Experiments.write(folder, Experiments.split(), grid), "--out", out);
        assertThat(Experiments.rows(out, "test"))
                .hasSize(4)
                .allSatisfy(
                        row -> assertThat(Double.parseDouble(row.get("wer"))).isLessThan(15));
        assertThat(out.resolve("results.json"))
                .content()
                .containsPattern("\"lstm\" ?:")
                .containsPattern("\"second\" ?:");
    }

    @Test
    void whatCannotWorkIsExplained() throws IOException {
        Path out = folder.resolve("none");
        assertThat(Cli.failing(2, "lm", "train", "--kind", "lstm", "--order", 3, "--out", out, text))
                .contains("--order is for n-grams");
        assertThat(Cli.failing(2, "lm", "train", "--kind", "lsmt", "--out", out, text))
                .contains("lstm");
        assertThat(Cli.failing(1, "lm", "train", "--kind", "lstm", "--out", trigram, text))
                .contains("left alone");
        assertThat(Cli.failing(
                        1,
                        "lm",
                        "train",
                        "--kind",
                        "lstm",
                        "--out",
                        out,
                        Files.writeString(folder.resolve("few"), "a b")))
                .contains("has 2 words");
        assertThat(Cli.failing(2, "lm", "eval", "--mix", trigram, trigram, text))
                .contains("lm mix");
        assertThat(Cli.failing(1, "decode", "--model", Digits.MODEL, "--lm", lstm, "--out", out, Digits.TEST))
                .contains("is an LSTM", "rescore --with lstm");
        Path cut = Files.write(folder.resolve("cut.lstm"), Arrays.copyOf(Files.readAllBytes(lstm), 500));
        assertThat(Cli.failing(1, "lm", "eval", cut, text)).contains("truncated");
    }

    private static double perplexity(Path lm, Object... flags) {
        String table = Cli.ok(Stream.concat(Stream.of("lm", "eval", lm, text), Stream.of(flags))
                        .toArray())
                .out();
        return Double.parseDouble(table.lines().findFirst().orElseThrow().replaceAll("[^\\d.]", ""));
    }
}
