package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.testsupport.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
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
    void soIsLibriSpeechAndItsLatticesHoldMuchBetter() throws IOException {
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
        onDemandKeepsTheBestPaths(test, model, lattices);
    }

    /** Deep lattices take long to make, so only a part of the test set has them. */
    private void onDemandKeepsTheBestPaths(Path test, Path model, Path lattices) throws IOException {
        Spec trigram = Spec.named("ngram").with("lm", folder.resolve("lm3"));
        assertOnDemand(0.5, trigram, lattices);
        Path kaldi = SharedData.resolve("reference/kaldi/librispeech");
        assertOnDemand(
                0.6,
                trigram.with("old", folder.resolve("lm2")),
                "--words",
                kaldi.resolve("words.txt"),
                kaldi.resolve("lat.1.gz"));
        Path deep = folder.resolve("deep");
        Cli.ok(
                "decode",
                "--model",
                model,
                "--lm",
                folder.resolve("lm2"),
                "--decoder",
                "tree:beam=200,word-beam=150,max-active=20000,lattice-beam=140",
                "--shard",
                "1/10",
                "--lattices",
                deep,
                "--out",
                folder.resolve("hyp-deep"),
                test);
        assertOnDemand(0.1, trigram, deep);
    }

    private void assertOnDemand(double mostQueries, Spec ngram, Object... input) throws IOException {
        Spec onDemand = ngram.with("on-demand", true);
        Rescoring exact = rescore(ngram, input);
        Rescoring unpruned = rescore(onDemand.with("beam", "none"), input);
        Rescoring pruned = rescore(onDemand, input);
        assertThat(unpruned.lines()).isEqualTo(exact.lines());
        assertThat(pruned.lines().stream().filter(exact.lines()::contains).count())
                .isGreaterThanOrEqualTo((long) Math.ceil(0.99 * exact.lines().size()));
        assertThat(pruned.queries()).isLessThanOrEqualTo(mostQueries * unpruned.queries());
    }

    private record Rescoring(List<String> lines, String log) {
        double queries() {
            return Double.parseDouble(log.replace(",", "").replaceFirst("(?s).* (\\d+) queries.*", "$1"));
        }
    }

    private Rescoring rescore(Spec with, Object... input) throws IOException {
        Path out = Files.createTempDirectory(folder, "rescored").resolve("hyp");
        Cli run = Cli.ok(Stream.concat(Stream.of("rescore", "--with", with, "--out", out), Stream.of(input))
                .toArray());
        return new Rescoring(Files.readAllLines(out), run.err());
    }
}
