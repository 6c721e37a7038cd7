package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.testkit.SharedData;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** AN4 from audio to an error rate, with every setting at its default. */
class RealSpeechIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"monophone, 10", "triphone-tree, 6.5"})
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
}
