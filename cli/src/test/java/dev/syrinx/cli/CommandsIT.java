package dev.syrinx.cli;

import static dev.syrinx.cli.Digits.LEXICON;
import static dev.syrinx.cli.Digits.MODEL;
import static dev.syrinx.cli.Digits.TEST;
import static dev.syrinx.cli.Digits.TRAIN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsIT {
    @TempDir
    Path folder;

    @Test
    void aFrontEndAloneIsExpandedAndWithNoneIsNot() throws IOException {
        Path sound = Files.copy(Digits.audio(TEST).values().iterator().next(), folder.resolve("a b.wav"));
        assertThat(Cli.ok("features", "--frontend", "mfcc:cepstra=4", "--out", folder, sound)
                        .err())
                .contains("mfcc:cepstra=4+cmvn+deltas");
        assertThat(Files.readAllLines(folder.resolve("a_b.csv")).get(1).split(","))
                .hasSize(1 + 15)
                .startsWith("0.0125");
        Cli.ok("features", "--frontend", "mfcc:cepstra=4+none", "--out", folder, sound);
        assertThat(Files.readAllLines(folder.resolve("a_b.csv")).get(1).split(","))
                .hasSize(1 + 5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "npy", "htk"})
    void featureFilesStayInTheirFolderAndReplaceOnlyTheirOwnKind(String format) throws IOException {
        Files.writeString(
                folder.resolve("wav.scp"),
                "../x " + Digits.audio(TEST).values().iterator().next());
        Object[] command = {"features", "--model", MODEL, "--format", format, "--out", folder.resolve("out"), folder};
        Cli.ok(command);
        Cli.ok(command);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("wav.scp", "out");
        Path written = folder.resolve("out/%2E.%2Fx." + format);
        assertThat(written).isNotEmptyFile();
        Files.writeString(written, "name,mark\nAda,1\n");
        assertThat(Cli.failing(1, command)).contains("left alone");
    }

    @Test
    void scoreShowsCountsSpeakersAlignmentsAndConfusions() throws IOException {
        Files.writeString(folder.resolve("wav.scp"), "u1 x.wav\nu2 y.wav");
        Files.writeString(folder.resolve("utt2spk"), "u1 ann\nu2 bob");
        Files.writeString(folder.resolve("text"), "u1 the cat sat down\nu2 yes");
        Path hypotheses = Files.writeString(folder.resolve("hyp"), "u2 yes please\nu1 THE hat sat");
        assertThat(Cli.ok("score", "--speakers", "--alignments", "--confusions", folder, hypotheses)
                        .out())
                .containsIgnoringWhitespaces(
                        "REF the cat sat down HYP THE hat sat *** S D", "cat hat 1", "*** please 1")
                .containsIgnoringWhitespaces("ann 1 4 1 1 0 50.00 bob 1 1 0 0 1 100.00")
                .contains("WER 60.00% (3 errors in 5 words: 1 substitution, 1 deletion, 1 insertion)");
        assertThat(Cli.ok("score", "--json", folder.resolve("text"), hypotheses).out())
                .containsIgnoringWhitespaces(
                        "{\"wer\":60.0,\"words\":5,\"errors\":3,\"correct\":3,\"substitutions\":1");
    }

    @Test
    void perplexityIsThatOfTheFormulaAndACorpusListLosesItsIds() throws IOException {
        Path lm = Files.writeString(
                folder.resolve("lm"), "\\data\\\nngram 1=3\n\\1-grams:\n-99 <s>\n-1 a\n-3 </s>\n\\end\\");
        assertThat(Cli.ok("lm", "eval", lm, Files.writeString(folder.resolve("words"), "a"))
                        .out())
                .containsIgnoringWhitespaces("Perplexity 100.00");
        Cli.ok("lm", "train", "--smoothing", "witten-bell", "--out", lm, TRAIN);
        Cli.ok("lm", "train", "--smoothing", "witten-bell", "--out", folder.resolve("same"), TRAIN.resolve("text"));
        assertThat(lm).hasSameBinaryContentAs(folder.resolve("same"));
        assertThat(Cli.failing(1, "lm", "train", "--out", folder.resolve("words"), TRAIN))
                .contains("left alone");
    }

    @Test
    void corpusCheckPassesASoundCorpusAndListsEveryFaultOfAnother() throws IOException {
        assertThat(Cli.ok("corpus", "check", TEST, "--lexicon", LEXICON).out()).contains("No problems found");
        Path corpus = Digits.copy(TEST, folder.resolve("corpus"));
        Digits.append(
                corpus.resolve("wav.scp"),
                "lost lost.wav",
                "quiet " + Digits.wav(folder.resolve("q.wav"), 11_025, new float[9000]));
        Digits.append(corpus.resolve("text"), "lost", "quiet banana banana", "unheard");
        Cli result = Cli.run("corpus", "check", corpus, "--lexicon", LEXICON);
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out())
                .contains(
                        "11025 Hz (1)", "quiet: It is digital silence", "lost: Cannot read", "unheard: ", "banana (2)");
    }

    @Test
    void aManifestStandsWhereACorpusDoes() throws IOException {
        Digits.wav(folder.resolve("a.wav"), 16_000, new float[8000]);
        Files.writeString(folder.resolve("a.phn"), "0 4000 w\n4000 16000 ah\n16000 17000 n\n");
        Path manifest = Files.writeString(folder.resolve("list.csv"), "path,text\na.wav,one\n");
        assertThat(Cli.ok("corpus", "check", manifest).out())
                .containsIgnoringWhitespaces("Layout manifest", "Phone labels 3");
        Path hypotheses = folder.resolve("hyp");
        Cli.ok("decode", "--model", MODEL, "--out", hypotheses, manifest);
        assertThat(hypotheses).hasContent("a");
        assertThat(Cli.ok("score", "--alignments", manifest, hypotheses).out()).containsIgnoringCase("one");
        Path lm = folder.resolve("lm.arpa");
        Cli.ok("lm", "train", "--order", "1", "--out", lm, manifest);
        assertThat(lm).content().contains("one").doesNotContain("path");
    }

    @Test
    void pluginsListsWhatWorksAndReportsWhatDoesNot() throws IOException {
        Files.writeString(folder.resolve("broken.jar"), "broken");
        Cli listing = Cli.ok("--plugins", folder, "plugins");
        assertThat(listing.out())
                .containsIgnoringWhitespaces("front end mfcc frontend-mfcc", "unit model triphone-tree units-triphone");
        assertThat(listing.err()).contains("warning: ", "broken.jar");
        assertThat(Cli.ok("plugins", "--json", "--plugins", folder).out())
                .contains("\"problems\"", "broken.jar", "\"cepstra\"");
        assertThat(Cli.ok("plugins", "show", "mfcc").out()).contains("mfcc+cmvn+deltas", "cepstra=12");
        assertThat(Cli.ok("plugins").err()).isEmpty();
    }

    @Test
    void wrongUsageHasItsOwnStatusAndOnlyVerboseShowsATrace() {
        assertThat(Cli.failing(2, "trian")).contains("train");
        assertThat(Cli.failing(2, "decode", "x.wav")).contains("--model", "syrinx decode --help");
        Cli.failing(2);
        Cli.failing(2, "lm");
        assertThat(Cli.failing(1, "model", "info", folder.resolve("absent"))).contains("no such file");
        assertThat(Cli.run("model", "info", folder.resolve("absent"), "--verbose")
                        .err())
                .contains("\tat ");
        assertThat(Cli.ok("lm", "train", "--help").out()).contains("--order", "--threads");
        assertThat(Cli.ok("score", "--version").out()).startsWith("syrinx ");
    }

    @Test
    void theDemoLeavesSomebodysFolderAlone() throws IOException {
        Files.writeString(folder.resolve("notes"), "mine");
        assertThat(Cli.failing(1, "demo", "--out", folder)).contains("left alone");
        assertThat(folder.toFile().list()).containsExactly("notes");
    }
}
