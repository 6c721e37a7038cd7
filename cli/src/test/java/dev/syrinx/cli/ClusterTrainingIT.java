package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.testsupport.RecordingReporter;
import dev.syrinx.testsupport.TestEngine;
import dev.syrinx.testsupport.ToneSpeech;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Training and fitting give on a cluster what they give on one machine, and leave the speech on the workers. */
class ClusterTrainingIT extends OnPostalCluster {
    private static final String DETECTORS =
            "detectors:frames=2000,epochs=1,hidden=2,merger-hidden=2,units='monophone:iterations=2'";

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
    @Tag("slow")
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
                "labelled-frames | acoustic-units:units=20,iterations=2,features='mfcc+stc"
                        + "+detectors:frames=2000,epochs=1,hidden=2,units=''monophone:iterations=1,gaussians=1'''",
                "word-templates | acoustic-units:units=4,iterations=0,features=mfcc"
                        + "+discovered:rounds=1,iterations=0,aligner='monophone:iterations=4,gaussians=1'"
            })
    @Tag("slow")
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

    /** The bytes that the driver sent and received for some of the jobs in a log. */
    private static long traffic(String log, Predicate<String> jobs) {
        return TRIP.matcher(log)
                .results()
                .filter(trip -> jobs.test(trip.group(1)))
                .mapToLong(trip -> number(trip.group(2)) + number(trip.group(3)))
                .sum();
    }
}
