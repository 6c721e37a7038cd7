package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.testsupport.SharedData;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real speech from audio to an error rate, with every setting at its default. */
class RealSpeechIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"monophone, 10", "triphone-tree, 6.5", "sat, 3.5"})
    void an4IsRecognisedAsWellAsByItsPeers(String units, double mostWer) {
        Path an4 = SharedData.resolve("corpora/an4");
        Path lexicon = an4.resolve("lexicon.txt");
        Path model = folder.resolve("model");
        Path lm = folder.resolve("bigram.arpa");
        Cli.ok(
                "train",
                "--corpus",
                an4.resolve("train"),
                "--lexicon",
                lexicon,
                "--units",
                units,
                "--kernel",
                "simd",
                "--out",
                model);
        Cli.ok("lm", "train", "--order", 2, "--lexicon", lexicon, "--out", lm, an4.resolve("train"));
        Cli.ok(
                "decode",
                "--model",
                model,
                "--lm",
                lm,
                "--kernel",
                "simd",
                "--out",
                folder.resolve("hyp"),
                an4.resolve("test"));
        assertThat(Cli.wer(an4.resolve("test"), folder.resolve("hyp"))).isLessThanOrEqualTo(mostWer);
    }

    @Test
    void andWithoutItsLexicon() {
        Path an4 = SharedData.resolve("corpora/an4");
        Path model = folder.resolve("model");
        Path lm = folder.resolve("bigram.arpa");

        Cli.ok("train", "--corpus", an4.resolve("train"), "--units", "discovered", "--out", model);
        Cli.ok("lm", "train", "--order", 2, "--out", lm, an4.resolve("train"));
        Cli.ok("decode", "--model", model, "--lm", lm, "--out", folder.resolve("hyp"), an4.resolve("test"));

        assertThat(Cli.wer(an4.resolve("test"), folder.resolve("hyp"))).isLessThanOrEqualTo(12);
    }

    @Test
    void soIsLibriSpeechAndItsLatticesHoldMuchBetter() {
        Path corpus = SharedData.resolve("corpora/librispeech");
        Path lexicon = corpus.resolve("lexicon.txt");
        Path test = corpus.resolve("test");
        Path model = folder.resolve("model");
        Path lattices = folder.resolve("lattices");
        Cli.ok("train", "--corpus", corpus.resolve("train"), "--lexicon", lexicon, "--out", model);
        for (int order = 2; order <= 3; order++) {
            Cli.ok(
                    "lm",
                    "train",
                    "--order",
                    order,
                    "--lexicon",
                    lexicon,
                    "--out",
                    folder.resolve("lm" + order),
                    corpus.resolve("lm-text.txt.gz"));
        }
        Cli.ok(
                "decode",
                "--model",
                model,
                "--lm",
                folder.resolve("lm2"),
                "--lattices",
                lattices,
                "--out",
                folder.resolve("hyp2"),
                test);
        Cli.ok("rescore", "--with", "ngram:lm=" + folder.resolve("lm3"), "--out", folder.resolve("hyp3"), lattices);
        assertThat(Cli.wer(test, folder.resolve("hyp2"))).isLessThanOrEqualTo(38.5);
        assertThat(Cli.wer(test, folder.resolve("hyp3"))).isLessThanOrEqualTo(37);
        String oracle =
                Cli.ok("lattice", "oracle", test, lattices).out().replaceFirst("(?s)Oracle WER ([\\d.]+)%.*", "$1");
        assertThat(Double.parseDouble(oracle)).isLessThanOrEqualTo(15);
    }
}
