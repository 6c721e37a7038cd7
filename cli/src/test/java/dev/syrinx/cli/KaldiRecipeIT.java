package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.testsupport.SharedData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Syrinx in the middle of a recipe: Kaldi's own programs, which must be on the path, judge what it writes. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class KaldiRecipeIT {
    /** Shell functions. {@code costs} lists the two costs of each lattice's best path. */
    private static final String FUNCTIONS = """
            syrinx() { "$CHECKOUT/cli/syrinx" "$@"; }
            best() { lattice-1best --acoustic-scale=$scale "ark:gunzip -cf $1 |" ark:-; }
            costs() { best $1 | nbest-to-linear ark:- ark:/dev/null ark:/dev/null ark,t:graph ark,t:acoustic
                      join <(sort graph) <(sort acoustic); }
            ctm() { best $1 | lattice-align-words $model/graph/phones/word_boundary.int $model/final.mdl ark:- ark:- |
                    nbest-to-ctm ark:- - | sort; }
            trigram() { lattice-lmrescore --lm-scale=-1 "ark:gunzip -c $1 |" "fstproject --project_type=output $2 |" \\
                        ark:- | lattice-lmrescore-const-arpa ark:- $3 ark:kaldis.ark; }
            """;

    @TempDir
    Path folder;

    private final Path reference = SharedData.resolve("reference/kaldi");

    @ParameterizedTest
    @ValueSource(strings = {"tri1", "tri3"})
    void kaldiFindsTheSameWordsTimesAndCostsInRescoredLatticesAsInItsOwn(String name) throws IOException {
        Path model = reference.resolve("an4").resolve(name);
        String setting = "scale=0.083333 model='" + model + "'; lm=$model/..;";
        shell(setting + """
                trigram $model/decode/lat.1.gz $lm/G.fst $lm/G.carpa
                gunzip -c $model/decode/lat.1.gz |
                    syrinx rescore --with ngram:lm=$lm/G.carpa,old=$lm/G.fst --out numbers \\
                        --lattices - --lattice-format kaldi:binary=true - |
                    lattice-copy ark:- ark:ours.ark
                syrinx lattice prune --beam 40 --lm-scale 12 --format kaldi:binary=true ark:ours.ark |
                    lattice-determinize-pruned --acoustic-scale=$scale ark:- ark:pruned.ark
                lattice-to-post --acoustic-scale=$scale ark:ours.ark ark:- |
                    post-to-pdf-post $model/final.mdl ark:- ark:posts
                """);
        assertSameCosts(setting, "ours.ark", "kaldis.ark");
        assertThat(shell(setting + "ctm kaldis.ark"))
                .hasSizeGreaterThan(10_000)
                .isEqualTo(shell(setting + "ctm ours.ark"))
                .isEqualTo(shell(setting + "ctm pruned.ark"));
        assertRescoresAsKaldi(model.resolve("decode"), model.resolve("graph/words.txt"), reference.resolve("an4"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tri1", "tri3"})
    void wordTimesAreThoseOfLatticeAlignWords(String name) throws IOException {
        Path model = reference.resolve("an4").resolve(name);
        Path ctm = folder.resolve("hyp.ctm");
        Cli.ok(
                "rescore",
                "--words",
                model.resolve("graph/words.txt"),
                "--lm-scale",
                12,
                "--out",
                ctm,
                model.resolve("decode"));
        assertThat(timedWords(ctm)).isEqualTo(timedWords(model.resolve("decode/best.ctm")));
    }

    @Test
    void aListThatAnotherProgramScoresKeepsItsTransitionIds() throws IOException {
        String setting = "scale=0.083333 model='" + reference.resolve("an4/tri1") + "';";
        shell(setting + """
        echo 'while read -r line; do echo 0; done' >zero.sh
        syrinx rescore --lm-scale 12 --with 'command:run=sh zero.sh,n=5' --out hyp \\
            --lattices ours.ark --lattice-format kaldi:binary=true $model/decode
        """);
        assertThat(shell(setting + "ctm ours.ark"))
                .hasLineCount(790)
                .isEqualTo(shell(setting + "ctm $model/decode/lat.1.gz"));
    }

    @Test
    void aLargeVocabularyIsRescoredAsKaldiDoesIt() throws IOException {
        Path corpus = SharedData.resolve("corpora/librispeech");
        Path decode = reference.resolve("librispeech");
        for (int order : List.of(2, 3)) {
            Cli.ok(
                    "lm",
                    "train",
                    "--order",
                    order,
                    "--lexicon",
                    corpus.resolve("lexicon.txt"),
                    "--out",
                    folder.resolve(order + ".arpa"),
                    corpus.resolve("lm-text.txt.gz"));
        }
        String setting = "scale=0.083333 decode='" + decode + "';";
        shell(setting + """
                "$CHECKOUT/bench/kaldi-recipe" lms $decode/words.txt 2.arpa 3.arpa
                trigram $decode/lat.1.gz G.fst G.carpa
                syrinx rescore --words $decode/words.txt --with ngram:lm=3.arpa,old=G.fst --out hyp \\
                    --lattices ours.gz --lattice-format kaldi:binary=true $decode/lat.1.gz
                """);
        assertSameCosts(setting, "ours.gz", "kaldis.ark");
        assertRescoresAsKaldi(decode, decode.resolve("words.txt"), folder);
    }

    @ParameterizedTest
    @CsvSource({
        "an4/tri1/decode, an4/tri1/graph/words.txt, an4, 0.083333",
        "an4/tri3/decode, an4/tri3/graph/words.txt, an4, 0.083333",
        "librispeech, librispeech/words.txt, librispeech, 0.083333",
        "chain/decode, chain/words.txt.gz, librispeech, 1"
    })
    void costsAndOraclesAreKaldis(String decode, String words, String corpus, String scale) throws IOException {
        Path text = SharedData.resolve("corpora/" + corpus + "/test/text");
        String setting = "scale=%s lat='%s/lat.1.gz' words='%s' text='%s';"
                .formatted(scale, reference.resolve(decode), reference.resolve(words), text);
        String errors = shell(setting + """
                syrinx lattice convert --format kaldi:binary=true --out ours.ark $lat
                gunzip -cf $words | awk 'NR == FNR { label[toupper($1)] = $2; next }
                    { for (i = 2; i <= NF; i++) $i = toupper($i) in label ? label[toupper($i)] : 999999 }
                    1' - $text >labels
                lattice-oracle "ark:gunzip -c $lat |" ark:labels ark:/dev/null ark,t:- |
                    awk '{ sum += $2 } END { print sum }'
                """);
        assertSameCosts(setting, "ours.ark", "$lat");
        assertThat(Cli.ok("lattice", "oracle", "--words", reference.resolve(words), text, reference.resolve(decode))
                        .out())
                .containsPattern("Oracle WER [^\n]*\\b" + errors.strip() + " errors");
    }

    private void assertRescoresAsKaldi(Path decode, Path words, Path models) throws IOException {
        Path hypotheses = folder.resolve("trigram");
        Cli.ok(
                "rescore",
                "--words",
                words,
                "--lm-scale",
                12,
                "--out",
                hypotheses,
                decode,
                "--with",
                Spec.named("ngram").with("lm", models.resolve("G.carpa")).with("old", models.resolve("G.fst")));
        assertThat(Files.readAllLines(hypotheses))
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(decode.resolve("trigram.txt")).stream()
                        .map(String::strip)
                        .toList());
    }

    private void assertSameCosts(String setting, String ours, String kaldis) throws IOException {
        String[] actual = shell(setting + "costs " + ours).split("\\s+");
        String[] expected = shell(setting + "costs " + kaldis).split("\\s+");
        assertThat(actual).hasSameSizeAs(expected).hasSizeGreaterThan(300);
        for (int i = 0; i < expected.length; i += 3) {
            assertThat(actual[i]).isEqualTo(expected[i]);
            for (int cost = i + 1; cost < i + 3; cost++) {
                double wanted = Double.parseDouble(expected[cost]);
                assertThat(Double.parseDouble(actual[cost]))
                        .as(expected[i])
                        .isCloseTo(wanted, within(0.01 + 1e-5 * Math.abs(wanted)));
            }
        }
    }

    private static List<String> timedWords(Path ctm) throws IOException {
        return Files.readAllLines(ctm).stream()
                .map(line -> line.split(" "))
                .map(fields ->
                        fields[0] + " " + Double.valueOf(fields[2]) + " " + Double.valueOf(fields[3]) + " " + fields[4])
                .sorted()
                .toList();
    }

    private String shell(String script) throws IOException {
        SharedData.assumeKaldi();
        Path errors = folder.resolve("errors");
        ProcessBuilder builder = new ProcessBuilder("bash", "-euo", "pipefail", "-c", FUNCTIONS + script)
                .directory(folder.toFile())
                .redirectError(errors.toFile());
        builder.environment().put("CHECKOUT", System.getProperty("syrinx.checkout"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("LC_ALL", "C");
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.onExit().join().exitValue())
                .as(Files.readString(errors))
                .isZero();
        return output;
    }
}
