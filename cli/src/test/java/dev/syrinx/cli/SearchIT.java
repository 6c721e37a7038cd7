package dev.syrinx.cli;

import static dev.syrinx.cli.Digits.LEXICON;
import static dev.syrinx.cli.Digits.MODEL;
import static dev.syrinx.cli.Digits.TEST;
import static dev.syrinx.cli.Digits.TRAIN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code decode} searches, and what it keeps of the search. */
class SearchIT {
    @TempDir
    Path folder;

    @Test
    void theDefaultBeamsFindTheExactSearchsWordsAndTimes() throws IOException {
        Path lm = lm(3);
        decode("tree.mlf", "--lm", lm);
        decode("viterbi.mlf", "--lm", lm, "--decoder", "viterbi:beam=1e9,word-beam=1e9,max-active=1000000000");
        assertThat(folder.resolve("tree.mlf")).hasSameTextualContentAs(folder.resolve("viterbi.mlf"));
    }

    @Test
    void latticesGiveBackTheDecodersAnswerAloneAndUnderItsOwnLanguageModel() {
        Path lm = lm(3);
        Path lattices = folder.resolve("lattices");
        decode("first.ctm", "--lm", lm, "--lm-scale", 9, "--word-penalty", 3, "--lattices", lattices);
        Cli.ok("rescore", "--out", folder.resolve("read.ctm"), lattices);
        assertThat(folder.resolve("read.ctm")).hasSameTextualContentAs(folder.resolve("first.ctm"));
        Cli.ok("rescore", "--with", "ngram:lm=" + lm, "--out", folder.resolve("again"), lattices);
        assertThat(Cli.wer(folder.resolve("first.ctm"), folder.resolve("again")))
                .isZero();
    }

    @Test
    void rescoringWordLoopLatticesEqualsDecodingWithThatLanguageModel() throws IOException {
        Path lm = folder.resolve("odd.arpa");
        Cli.ok(
                "lm",
                "train",
                "--lexicon",
                LEXICON,
                "--out",
                lm,
                Files.write(
                        folder.resolve("few"),
                        Digits.table(TRAIN.resolve("text")).values().stream()
                                .limit(4)
                                .toList()));
        decode(
                "loop",
                "--lattices",
                folder.resolve("lattices"),
                "--decoder",
                "tree:beam=400,word-beam=400,lattice-beam=300");
        decode("direct", "--lm", lm, "--lm-scale", 60, "--decoder", "tree:beam=900,word-beam=900,max-active=100000");
        Cli.ok(
                "rescore",
                "--with",
                "ngram:lm=" + lm,
                "--lm-scale",
                60,
                "--out",
                folder.resolve("rescored"),
                folder.resolve("lattices"));
        double changed = Cli.wer(folder.resolve("direct"), folder.resolve("loop"));
        assertThat(changed).isPositive();
        assertThat(Cli.wer(folder.resolve("direct"), folder.resolve("rescored")))
                .isLessThan(changed / 3);
    }

    @Test
    void theThreadCountChangesNoByteOfALattice() throws IOException {
        for (int threads : new int[] {1, 3}) {
            decode("hyp", "--lm", lm(2), "--threads", threads, "--lattices", folder.resolve("on" + threads));
        }
        for (String id : Digits.audio(TEST).keySet()) {
            assertThat(folder.resolve("on1/" + id + ".slf"))
                    .hasSameBinaryContentAs(folder.resolve("on3/" + id + ".slf"));
        }
    }

    @Test
    void eachKindOfGrammarIsKnownByItsContentAndObeyed() throws IOException {
        List<String> words = List.copyOf(Digits.table(LEXICON).keySet());
        String a = words.get(0);
        String b = words.get(words.size() / 2);
        List<String> grammars = List.of(
                "#JSGF V1.0;\ngrammar g;\npublic <s> = (%s %s)+;".formatted(a, b),
                "<s> %1$s\n%1$s %2$s\n%2$s %1$s </s>".formatted(a, b),
                String.join("\n", "N=4 L=4", "I=0 W=!NULL", "I=1 W=" + a, "I=2 W=" + b, "I=3 W=!NULL")
                        + "\nJ=0 S=0 E=1\nJ=1 S=1 E=2\nJ=2 S=2 E=1\nJ=3 S=2 E=3");
        for (String grammar : grammars) {
            Cli decoding = decode(
                    "hyp",
                    "--grammar",
                    Files.writeString(folder.resolve("grammar"), grammar),
                    "--decoder",
                    "tree:beam=1e4,word-beam=1e4");
            assertThat(decoding.err()).doesNotContain("warning");
            assertThat(Digits.table(folder.resolve("hyp")).values())
                    .allMatch(line -> line.matches("( ?" + a + " " + b + ")+"));
        }
        assertThat(Cli.failing(1, "decode", "--model", MODEL, "--grammar", lm(1), "--out", folder.resolve("hyp"), TEST))
                .contains("goes with --lm");
    }

    @Test
    void aSentenceTooLongForTheAudioIsGivenInPartWithAWarning() throws IOException {
        String word = Digits.table(LEXICON).firstKey();
        Path grammar = Files.writeString(
                folder.resolve("grammar"), "#JSGF V1.0;\ngrammar g;\npublic <s> =" + (" " + word).repeat(400) + ";");
        assertThat(decode("hyp", "--grammar", grammar).err()).contains("no path reached the end of a sentence");
        assertThat(Digits.table(folder.resolve("hyp")).values()).anyMatch(line -> line.startsWith(word));
    }

    @Test
    void phonesAreRecognisedWithAPhoneNgram() {
        Cli.ok("corpus", "phones", "--model", MODEL, "--out", folder.resolve("train.trn"), TRAIN);
        Cli.ok("corpus", "phones", "--model", MODEL, "--out", folder.resolve("test.ctm"), TEST);
        Cli.ok("lm", "train", "--order", 3, "--out", folder.resolve("phones.arpa"), folder.resolve("train.trn"));
        decode("with", "--phones", "--lm", folder.resolve("phones.arpa"));
        decode("without", "--phones");
        assertThat(Cli.wer(folder.resolve("test.ctm"), folder.resolve("with")))
                .isLessThan(10)
                .isLessThan(Cli.wer(folder.resolve("test.ctm"), folder.resolve("without")));
    }

    @Test
    void aWordThatPrintsAsNothingIsInNeitherHypothesesNorLattices() throws IOException {
        String word = Digits.table(LEXICON).firstKey();
        Path lexicon = Files.write(
                folder.resolve("lexicon"),
                Files.readAllLines(LEXICON).stream()
                        .map(line -> line.replaceFirst("^" + word + " ", word + " [] "))
                        .toList());
        decode("all");
        decode("some", "--lexicon", lexicon, "--lattices", folder.resolve("lattices"));
        Cli.ok("rescore", "--out", folder.resolve("again"), folder.resolve("lattices"));
        assertThat(folder.resolve("all")).content().contains(word);
        assertThat(folder.resolve("some"))
                .hasContent(Files.readString(folder.resolve("all")).replace(" " + word, ""));
        assertThat(folder.resolve("again")).hasSameTextualContentAs(folder.resolve("some"));
    }

    @Test
    void aBadOrEmptyLatticeInAnArchiveGetsItsLineAndTheOthersAreRead() throws IOException {
        String archive = "first\n0 1 yes 1,1,\n1\n\nbad\n0 1 no one,1,\n1\n\nempty\n\nloop\n0 1 a 1,1,\n1 0 b"
                + " 1,1,\n1\n\nlast\n0 1 no 1,1,\n1\n";
        Cli rescoring = Cli.ok(
                "rescore", "--out", folder.resolve("hyp"), Files.writeString(folder.resolve("lat.txt"), archive));
        assertThat(rescoring.err()).contains("Skipped 3 of 5", "lat.txt:6", "cycle");
        assertThat(folder.resolve("hyp")).hasContent("bad\nempty\nfirst yes\nlast no\nloop");
    }

    @Test
    void anOutsideCommandThatDiesFailsTheRun() {
        decode("hyp", "--lattices", folder.resolve("lattices"));
        assertThat(Cli.failing(
                        1,
                        "rescore",
                        "--with",
                        "command:run='echo no GPU >&2; exit 3',column=neural",
                        "--out",
                        folder.resolve("none"),
                        folder.resolve("lattices")))
                .contains("no GPU");
        assertThat(folder.resolve("none")).doesNotExist();
    }

    private Path lm(int order) {
        Path file = folder.resolve(order + ".arpa");
        Cli.ok("lm", "train", "--order", order, "--lexicon", LEXICON, "--out", file, TRAIN);
        return file;
    }

    private Cli decode(String output, Object... flags) {
        return Cli.ok(Stream.concat(
                        Stream.of("decode", "--model", MODEL, "--out", folder.resolve(output), TEST), Stream.of(flags))
                .toArray());
    }
}
