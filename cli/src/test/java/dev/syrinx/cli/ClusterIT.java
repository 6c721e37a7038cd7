package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command gives on a cluster what it gives on one machine. The cluster is a {@link PostalExecutor}. */
class ClusterIT {
    private static final String MONOPHONES = "monophone:iterations=3,gaussians=80";
    private static final Pattern RECEIVED = Pattern.compile("([\\d,]+) back");

    @TempDir
    Path folder;

    private Path plugins;

    @BeforeEach
    void packPlugin() throws IOException {
        plugins = StrangersPlugin.packInto(folder);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "mfcc | pronunciations+triphone-tree:iterations=1+hms:iterations=1+soft-tying:iterations=1",
                "mfcc | lda-mllt:iterations=1+vtln:iterations=1,rounds=1+sat:iterations=3,rounds=2",
                "mfcc | monophone:mixtures=1,iterations=2+triphone-interp:iterations=1+mmi:iterations=1,held-out=0",
                "mfcc+cmvn+splice+pca+lda:units='monophone:iterations=2' | word:iterations=2",
                "mfcc | acoustic-units:features='mfcc+cmvn',units=20,iterations=1"
                        + "+discovered:iterations=1,rounds=1,aligner='monophone:iterations=2'"
            })
    void trainingGivesTheSameModel(String frontEnd, String later) {
        Object[] train = {
            "train",
            "--corpus",
            Digits.TEST,
            "--lexicon",
            Digits.LEXICON,
            "--frontend",
            frontEnd,
            "--units",
            MONOPHONES + "+" + later
        };
        run("threads", train, "--out", folder.resolve("here"));
        run("by-post", train, "--out", folder.resolve("there"));
        Outputs.assertSameWithinRounding(folder.resolve("there"), folder.resolve("here"), plugins);
    }

    @Test
    void aShareThatComesToAnotherWorkerChangesNoByteOfTheModel() {
        Object[] train = {
            "train", "--corpus", Digits.TEST, "--lexicon", Digits.LEXICON, "--units", MONOPHONES + "+sat:iterations=2"
        };
        run("by-post", train, "--out", folder.resolve("kept"));
        run("by-post:swap=true", train, "--out", folder.resolve("moved"));
        assertThat(folder.resolve("moved")).hasSameBinaryContentAs(folder.resolve("kept"));
    }

    @Test
    void fourTimesTheSpeechBringsTheDriverLittleMore() {
        String units = "monophone:iterations=1,gaussians=1+lda-mllt:iterations=1,gaussians=1";
        ToLongFunction<Path> received = corpus -> {
            Object[] train = {"train", "-v", "--corpus", corpus, "--lexicon", Digits.LEXICON, "--units", units};
            String log = run("by-post", train, "--out", folder.resolve("model")).err();
            assertThat(log).contains("cluster: lda", "cluster: mllt").doesNotContain("fetching");
            return RECEIVED.matcher(log)
                    .results()
                    .mapToLong(bytes -> Long.parseLong(bytes.group(1).replace(",", "")))
                    .sum();
        };
        assertThat((double) received.applyAsLong(Digits.TRAIN))
                .isCloseTo(received.applyAsLong(Digits.TEST), withinPercentage(5));
    }

    @Test
    void decodingAndRescoringGiveTheSameWordsAndLattices() throws IOException {
        Path lm = Path.of("").toAbsolutePath().relativize(folder.resolve("lm.arpa"));
        Cli.ok("lm", "train", "--order", 2, "--out", lm, Digits.TRAIN);
        for (String executor : List.of("threads", "by-post")) {
            Path out = folder.resolve(executor);
            Object[] decode = {"decode", "--model", Digits.MODEL, "--adapt", "fmllr", Digits.TEST};
            assertThat(run(
                                    executor,
                                    decode,
                                    "--lattices",
                                    out.resolve("first"),
                                    "--out",
                                    out.resolve("words/first.ctm"))
                            .err())
                    .doesNotContain("did not write");
            Object[] rescore = {"rescore", "--with", "ngram:lm=" + lm, "--mbr", folder.resolve("threads/first")};
            run(executor, rescore, "--lattices", out.resolve("second"), "--out", out.resolve("words/second.ctm"));
        }
        for (String output : List.of("first", "second", "words")) {
            Outputs.assertSameFiles(
                    folder.resolve("by-post").resolve(output),
                    folder.resolve("threads").resolve(output));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"textgrid", "ctm"})
    void aligningGivesTheSameFiles(String format) throws IOException {
        Object[] align = {"align", "--model", Digits.MODEL, "--states", "--format", format, Digits.TEST};
        run("threads", align, "--out", folder.resolve("here"));
        run("by-post", align, "--out", folder.resolve("there"));
        Outputs.assertSameFiles(folder.resolve("there"), folder.resolve("here"));
    }

    @Test
    void theArchivesOfTheWorkersHoldTheSameFeaturesUnderOneList() throws IOException {
        Object[] features = {"features", "--frontend", "plp+cmvn+constant", Digits.TEST};
        run("threads", features, "--format", "npy", "--out", folder.resolve("here"));
        run("by-post", features, "--format", "ark", "--out", folder.resolve("there"));
        assertThat(folder.resolve("there").toFile().list())
                .containsExactlyInAnyOrder("feats.scp", "feats.1-of-3.ark", "feats.2-of-3.ark", "feats.3-of-3.ark");
        Cli.ok(
                "features",
                "--frontend",
                "stored+none",
                "--format",
                "npy",
                "--out",
                folder.resolve("read"),
                folder.resolve("there"));
        Outputs.assertSameFiles(folder.resolve("read"), folder.resolve("here"));
    }

    @Test
    void anExperimentGivesTheSameErrors() throws IOException {
        List<List<String>> errors = new ArrayList<>();
        for (String executor : List.of("by-post", "threads")) {
            // A note of its own keeps each run's last stage, and all after it, out of the other's cache.
            String units = MONOPHONES + "+stalling:note=" + Files.createFile(folder.resolve(executor + ".note"));
            Object[] experiment = {
                "run", "-v", Experiments.write(folder, Experiments.split(), "units = '" + units + "'")
            };

            String log =
                    run(executor, experiment, "--out", folder.resolve(executor)).err();
            assertThat(log).contains("Training stalling", "Decoding test");
            assertThat(List.of("Reading speech", "stalling", "Decoding", "Rescoring"))
                    .allMatch(job -> log.contains("cluster: " + job) == executor.equals("by-post"));
            errors.add(Experiments.rows(folder.resolve(executor)).stream()
                    .map(row -> row.get("wer"))
                    .toList());
        }
        assertThat(errors.get(0)).hasSize(2).isEqualTo(errors.get(1));
    }

    @Test
    void aShareWithNothingUsableIsSkippedLikeAnyUtterance() throws IOException {
        Path corpus = Digits.copy(Digits.TEST, folder.resolve("corpus"));
        Digits.append(corpus.resolve("wav.scp"), "zz " + folder.resolve("absent.wav"));
        Digits.append(corpus.resolve("text"), "zz one");
        for (Object[] command : List.of(
                new Object[] {
                    "train", "--corpus", corpus, "--lexicon", Digits.LEXICON, "--units", "monophone:iterations=1"
                },
                new Object[] {"decode", "--model", Digits.MODEL, corpus},
                new Object[] {"align", "--model", Digits.MODEL, corpus},
                new Object[] {"features", corpus})) {
            assertThat(run("by-post:shares=100", command, "--out", folder.resolve((String) command[0]))
                            .err())
                    .containsPattern("Skipped 1 of \\d+ utterances:\n  zz: .*absent.wav");
        }
    }

    @Test
    void aWorkerThatTakesOverAShareAndCannotReadItStopsTheTraining() throws IOException {
        Path corpus = Digits.copy(Digits.TEST, folder.resolve("corpus"));
        Path audio = Digits.audio(Digits.TEST).values().iterator().next();
        Digits.append(corpus.resolve("wav.scp"), "zz mkdir " + folder.resolve("once") + " && cat " + audio + " |");
        Digits.append(corpus.resolve("text"), "zz one");
        assertThat(Cli.failing(
                        1,
                        "train",
                        "--corpus",
                        corpus,
                        "--lexicon",
                        Digits.LEXICON,
                        "--allow-commands",
                        "--sample-rate",
                        16_000,
                        "--plugins",
                        plugins,
                        "--executor",
                        "by-post:swap=true",
                        "--out",
                        folder.resolve("model")))
                .contains("cannot use speech that another worker could", "zz: ");
    }

    @Test
    void aWorkerThatDoesNotSeeARecordingNamesIt() throws IOException {
        Path audio = Files.copy(Digits.audio(Digits.TEST).values().iterator().next(), folder.resolve("only-here.wav"));
        assertThat(Cli.failing(
                        1,
                        "features",
                        "--plugins",
                        plugins,
                        "--executor",
                        "by-post:hide=" + audio,
                        "--out",
                        folder.resolve("out"),
                        audio))
                .containsPattern("On the worker \\S+: It does not see " + Pattern.quote(audio + " "));
    }

    @Test
    void aWorkerThatHasItsOwnFolderOfTheOutputsNameSaysSo() {
        Path out = folder.resolve("out");
        assertThat(Cli.failing(
                        1,
                        "features",
                        "--plugins",
                        plugins,
                        "--executor",
                        "by-post:hide=" + out,
                        "--out",
                        out,
                        Digits.TEST))
                .contains("does not see " + out + " ");
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void askingForSparkWithoutItsPluginSaysHowToBuildIt() throws IOException {
        String bundled = System.setProperty("syrinx.plugins", plugins.toString());
        try {
            assertThat(Cli.failing(1, "features", "--executor", "spark:master=local", "--out", folder, "a.wav"))
                    .contains("mvn -Pspark");
        } finally {
            System.setProperty("syrinx.plugins", bundled);
        }
    }

    private Cli run(String executor, Object[] command, Object... further) {
        return Cli.ok(Stream.of(command, further, new Object[] {"--plugins", plugins, "--executor", executor})
                .flatMap(Stream::of)
                .toArray());
    }
}
