package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.core.run.engine.Engine;
import dev.syrinx.testsupport.RecordingReporter;
import dev.syrinx.testsupport.TestEngine;
import dev.syrinx.testsupport.ToneSpeech;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    private static final String DETECTORS =
            "detectors:frames=2000,epochs=1,hidden=2,merger-hidden=2,units='monophone:iterations=2'";

    /** A job's name, and the bytes that the driver sent and received. */
    private static final Pattern TRIP =
            Pattern.compile("cluster: (.+) on \\d+ shares? .*; ([\\d,]+) bytes to each .* ([\\d,]+) back");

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
                "dctc+dcsc-length | word:iterations=1",
                "mfcc+cmvn+stc+" + DETECTORS + ",output=log-odds+pca:dimension=8 | word:iterations=1",
                "mfcc | acoustic-units:features='mfcc+cmvn',units=20,iterations=1"
                        + "+discovered:iterations=1,rounds=2,aligner='monophone:iterations=2'"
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
        assertThat(run("by-post", train, "-v", "--out", folder.resolve("there")).err())
                .doesNotContain("fetch");
        Outputs.assertSameWithinRounding(folder.resolve("there"), folder.resolve("here"), plugins);
    }

    @Test
    void isolatedWordsGiveTheSameClassesThoughEachSpeakersTokensLieFarApart() throws IOException {
        List<Utterance> tokens = IntStream.range(0, 42)
                .mapToObj(n -> ToneSpeech.record(
                        folder, "u" + n, List.of("w" + n % 2), List.of(1 + n % 2, 3 + n % 7, 3 + n % 4)))
                .map(u -> new Utterance(
                        u.id(), u.source(), u.span(), Optional.of("s" + u.id().hashCode() % 5), u.words()))
                .toList();

        for (String executor : List.of("threads", "by-post")) {
            RecordingReporter log = new RecordingReporter();
            try (Syrinx syrinx = Syrinx.open(
                    TestEngine.settings().withPlugins(plugins).withReporter(log).withExecutor(Spec.parse(executor)))) {
                TrainingPlan plan = new TrainingPlan(
                        new TrainingPlan.FromNothing(Chain.parse("mfcc+lda:classes=dtw,dimension=4")),
                        Optional.empty(),
                        Chain.parse("word:iterations=1"),
                        List.of());
                syrinx.writeModel(syrinx.train(plan, Corpus.of(tokens)), folder.resolve(executor));
            }
            assertThat(log.warnings()).noneMatch(warning -> warning.contains("fetched"));
        }

        Outputs.assertSameWithinRounding(folder.resolve("by-post"), folder.resolve("threads"), plugins);
    }

    @Test
    void aStageThatReadsFeaturesItselfGetsThemWithAWarning() throws IOException {
        Object[] features = {
            "features", "--frontend", "mfcc+reading", "--lexicon", Digits.LEXICON, "--format", "npy", Digits.TEST
        };
        assertThat(run("threads", features, "--out", folder.resolve("here")).err())
                .doesNotContain("fetched");
        assertThat(run("by-post", features, "--out", folder.resolve("there")).err())
                .containsOnlyOnce("fetched from the workers");

        Outputs.assertSameFiles(folder.resolve("there"), folder.resolve("here"));
    }

    @ParameterizedTest
    @ValueSource(strings = {MONOPHONES + "+sat:iterations=2", "acoustic-units:features=mfcc,units=20,iterations=2"})
    void aShareThatComesToAnotherWorkerChangesNoByteOfTheModel(String units) {
        Object[] train = {"train", "--corpus", Digits.TEST, "--lexicon", Digits.LEXICON, "--units", units};
        run("by-post", train, "--out", folder.resolve("kept"));
        run("by-post:swap=true", train, "--out", folder.resolve("moved"));
        assertThat(folder.resolve("moved")).hasSameBinaryContentAs(folder.resolve("kept"));
    }

    /** The samples of segments are left out, since this corpus is too small to fill them. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "mllt | monophone:iterations=1,gaussians=1+lda-mllt:iterations=1,gaussians=1",
                "labelled-frames | acoustic-units:units=20,iterations=2,features='mfcc+stc+detectors:frames=2000,epochs=1,hidden=2,units=''monophone:iterations=1,gaussians=1'''",
                "word-templates | acoustic-units:units=4,iterations=0,features=mfcc+discovered:rounds=1,iterations=0,aligner='monophone:iterations=4,gaussians=1'"
            })
    void fourTimesTheSpeechTakesLittleMoreThroughTheDriver(String job, String units) {
        ToLongFunction<Path> traffic = corpus -> {
            Object[] train = {"train", "-v", "--corpus", corpus, "--lexicon", Digits.LEXICON, "--units", units};
            String log = run("by-post", train, "--out", folder.resolve("model")).err();
            assertThat(log).contains("cluster: " + job);
            return traffic(log, name -> !name.startsWith("segment-"));
        };

        assertThat(traffic.applyAsLong(Digits.TRAIN)).isCloseTo(traffic.applyAsLong(Digits.TEST), withinPercentage(5));
    }

    @Test
    void tuningGivesTheSameWeightsAndLatticesAlsoWhenSharesMove() throws IOException {
        Path first = folder.resolve("first");
        Cli.ok("decode", "--model", Digits.MODEL, "--lattices", first, "--out", folder.resolve("hyp"), Digits.TEST);
        Files.writeString(first.resolve("zz.slf"), "VERSION=1.0\nN=2 L=1\n");
        Path references = Digits.copy(Digits.TEST, folder.resolve("corpus")).resolve("text");
        Files.write(references, Files.readAllLines(references).stream().skip(1).toList());
        List<String> printed = new ArrayList<>();
        for (String executor : List.of("threads", "by-post:swap=true,shares=100")) {
            Path out = folder.resolve("out" + printed.size());
            Object[] tune = {"rescore", "-v", "--tune", references, "--word-penalty", 80, first};
            Cli tuned = run(executor, tune, "--lattices", out, "--out", out.resolve("words.ctm"));
            assertThat(tuned.err()).contains("1 utterance with no reference", "zz: ");
            assertThat(tuned.err().contains("cluster: tuning")).isEqualTo(!executor.equals("threads"));
            printed.add(tuned.out());
        }

        assertThat(printed.get(1)).isEqualTo(printed.get(0)).doesNotContain("--word-penalty 80");
        Outputs.assertSameFiles(folder.resolve("out1"), folder.resolve("out0"));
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
    @CsvSource({"textgrid, 3", "ctm, 100", "json, 1", "mlf, 2"})
    void aligningGivesTheSameFilesAndSendsNoAlignmentBack(String format, int shares) throws IOException {
        Object[] align = {"align", "-v", "--model", Digits.MODEL, "--states", "--format", format, Digits.TEST};
        run("threads", align, "--out", folder.resolve("here"));
        String log = run("by-post:shares=" + shares, align, "--out", folder.resolve("there"))
                .err();

        long most = 200L * Digits.audio(Digits.TEST).size();
        assertThat(TRIP.matcher(log).results().map(trip -> number(trip.group(3))))
                .isNotEmpty()
                .allMatch(received -> received < most);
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
    void anExperimentGivesTheSameErrorsAndFiles() throws IOException {
        List<List<String>> errors = new ArrayList<>();
        for (String executor : List.of("by-post", "threads")) {
            // A note of its own keeps each run's last stage, and all after it, out of the other's cache.
            String units = MONOPHONES + "+stalling:note=" + Files.createFile(folder.resolve(executor + ".note"));
            String grid = "units = '" + units + "'\nrescore = ['none', 'mbr']\ncombine = 'rescore'";
            Object[] experiment = {"run", "-v", Experiments.write(folder, Experiments.split(), grid)};
            String log =
                    run(executor, experiment, "--out", folder.resolve(executor)).err();

            assertThat(log).contains("Training stalling", "Decoding test");
            assertThat(List.of("Reading speech", "stalling", "Decoding", "Rescoring", "tuning", "Combining", "Copying"))
                    .allMatch(job -> log.contains("cluster: " + job) == executor.equals("by-post"));
            errors.add(Experiments.rows(folder.resolve(executor)).stream()
                    .map(row -> row.get("wer"))
                    .toList());
        }

        assertThat(errors.get(0)).hasSize(6).doesNotContain("").isEqualTo(errors.get(1));
        assertThat(testLattices(folder.resolve("by-post")))
                .hasSize(2 * Digits.audio(Digits.TEST).size())
                .isEqualTo(testLattices(folder.resolve("threads")));
    }

    @Test
    void theWorkersFindTheSamePhonesAndKeepAnExperimentsFeaturesInTheCache() throws IOException {
        List<List<Transcript>> phones = new ArrayList<>();
        List<Set<Path>> cached = new ArrayList<>();
        for (String executor : List.of("threads", "by-post")) {
            Path cache = folder.resolve(executor);
            RecordingReporter log = new RecordingReporter();
            try (Engine engine = Engine.keepingFeatures(TestEngine.settings()
                    .withPlugins(plugins)
                    .withCache(cache)
                    .withReporter(log)
                    .withExecutor(Spec.parse(executor)))) {
                phones.add(engine.phonesOf(engine.readCorpus(Digits.TEST), engine.readModel(Digits.MODEL)));
                assertThat(engine.cpuSecondsElsewhere() > 0).isEqualTo(executor.equals("by-post"));
            }
            try (Stream<Path> files = Files.walk(cache)) {
                cached.add(files.map(cache::relativize)
                        .filter(file -> file.toString().contains("features-"))
                        .collect(Collectors.toSet()));
            }
        }

        assertThat(phones.get(1)).hasSize(Digits.audio(Digits.TEST).size()).isEqualTo(phones.get(0));
        assertThat(cached.get(1)).hasSizeGreaterThan(phones.get(1).size()).isEqualTo(cached.get(0));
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

    private static List<Path> testLattices(Path results) throws IOException {
        try (Stream<Path> files = Files.walk(results)) {
            return files.filter(file -> file.getParent().endsWith("test-lattices"))
                    .map(Path::getFileName)
                    .sorted()
                    .toList();
        }
    }

    /** The bytes that the driver sent and received for some of the jobs in a log. */
    private static long traffic(String log, Predicate<String> jobs) {
        return TRIP.matcher(log)
                .results()
                .filter(trip -> jobs.test(trip.group(1)))
                .mapToLong(trip -> number(trip.group(2)) + number(trip.group(3)))
                .sum();
    }

    private static long number(String text) {
        return Long.parseLong(text.replace(",", ""));
    }

    private Cli run(String executor, Object[] command, Object... further) {
        return Cli.ok(Stream.of(command, further, new Object[] {"--plugins", plugins, "--executor", executor})
                .flatMap(Stream::of)
                .toArray());
    }
}
