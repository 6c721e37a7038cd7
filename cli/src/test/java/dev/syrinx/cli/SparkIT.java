package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.testsupport.LoopbackCluster;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** On a real cluster, with a plugin that only the driver has. It runs in the profile {@code spark}. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SparkIT {
    /** It outlasts the test, since the workers' logs tell why one failed. */
    private static Path folder;

    private static LoopbackCluster cluster;
    private static Path plugins;
    private static Path note;

    @BeforeAll
    static void start() throws IOException {
        folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "spark");
        cluster = new LoopbackCluster(folder);
        plugins = StrangersPlugin.packInto(folder);
        note = Files.createFile(folder.resolve("stalled"));
        train("threads", "local.model");
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    @Order(1)
    void trainingGivesTheLocalModelWithinRoundingOnTheSimdKernel() throws IOException {
        assertThat(train(spark(), "spark.model").err())
                .contains("on 2 workers")
                .containsPattern("Joined by .*; kernel: SIMD")
                .doesNotContain("scalar");
        Outputs.assertSameWithinRounding(folder.resolve("spark.model"), folder.resolve("local.model"), plugins);
    }

    @Test
    @Order(2)
    void decodingGivesTheLocalWordsAndReportsWorkersThatFallBackToScalarCode() throws IOException {
        decode("threads", "local");
        assertThat(decode(spark("-XX:TieredStopAtLevel=1"), "spark").err())
                .containsPattern("warning: On \\d workers? \\(.*\\): Using the scalar kernel.*the C2 compiler is off");
        assertThat(folder.resolve("spark.hyp")).hasSameTextualContentAs(folder.resolve("local.hyp"));
        assertThat(folder.resolve("spark").toFile().list())
                .containsExactlyInAnyOrder(folder.resolve("local").toFile().list());
        assertThat(Cli.wer(Digits.TEST, folder.resolve("spark.hyp"))).isLessThan(30);
    }

    @Test
    @Order(2)
    void aNetworkIsTrainedByTheDriverAndDecodesOnTheWorkers() throws IOException {
        Path model = folder.resolve("tdnn.model");
        Path hypotheses = folder.resolve("tdnn.hyp");
        String units = "tdnn:width=48,layers=1,epochs=8,shards=2,learning-rate=0.03,warp=0";
        assertThat(Cli.ok(
                                "train",
                                "--corpus",
                                Digits.TRAIN,
                                "--from",
                                Digits.MODEL,
                                "--units",
                                units,
                                "--executor",
                                spark(),
                                "--out",
                                model)
                        .err())
                .containsPattern("warning: .*driver");
        assertThat(Cli.ok("decode", "--model", model, "--executor", spark(), "--out", hypotheses, Digits.TEST)
                        .err())
                .contains("on 2 workers");
        assertThat(Cli.wer(Digits.TEST, hypotheses)).isLessThan(30);
    }

    @Test
    @Order(3)
    void killingAWorkerInMidPassChangesNoByteOfTheModel() throws Exception {
        Files.delete(note);
        FutureTask<Cli> training = new FutureTask<>(() -> train(spark(), "survivor.model"));
        new Thread(training).start();
        cluster.killWorkerOf(Long.parseLong(LoopbackCluster.await(note, Pattern.compile("(\\d+)\n"))));
        training.get(3, TimeUnit.MINUTES);
        assertThat(folder.resolve("survivor.model")).hasSameBinaryContentAs(folder.resolve("spark.model"));
    }

    @Test
    @Order(2)
    void aPluginsScorerIsTrainedAndDecodesOnTheWorkers() throws IOException {
        Path model = folder.resolve("softmax.model");
        Path hypotheses = folder.resolve("softmax.hyp");
        Cli.ok(
                "train",
                "--corpus",
                Digits.TRAIN,
                "--plugins",
                plugins,
                "--from",
                Digits.MODEL,
                "--units",
                "softmax",
                "--executor",
                spark(),
                "--out",
                model);
        Cli.ok(
                "decode",
                "--model",
                model,
                "--plugins",
                plugins,
                "--executor",
                spark(),
                "--out",
                hypotheses,
                Digits.TEST);
        assertThat(Cli.wer(Digits.TEST, hypotheses)).isLessThan(15);
    }

    @Test
    void aMasterThatIsNotThereOrNeverAnswersIsAnError() throws IOException {
        String url;
        try (ServerSocket mute = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            url = "spark://127.0.0.1:" + mute.getLocalPort();
            assertThat(failing("spark:timeout-s=2,master=" + url))
                    .contains("Cannot reach the Spark master " + url, "no master answered");
        }
        assertThat(failing("spark:master=" + url)).contains("Cannot reach the Spark master " + url, "refused");
    }

    /** With little work to do, the workers are quicker with the launcher's flags. */
    private static String spark() throws IOException {
        Path flags = Path.of(System.getProperty("syrinx.checkout"), "cli/src/dist/lib/jvm.options");
        return spark("\"@" + flags + "\"");
    }

    private static String spark(String javaFlags) throws IOException {
        Path properties = Files.write(
                folder.resolve("spark.conf"),
                List.of(
                        "spark.locality.wait.process 2s",
                        "spark.executor.extraJavaOptions -XX:+UseSerialGC " + javaFlags));
        return "spark:master=" + cluster.url() + ",workers=2,memory=1g,shares=10,timeout-s=120,properties="
                + properties;
    }

    private static Cli train(String executor, String model) {
        return Cli.ok(
                "train",
                "--corpus",
                Digits.TRAIN,
                "--lexicon",
                Digits.LEXICON,
                "--plugins",
                plugins,
                "--frontend",
                "mfcc+cmvn+deltas+constant",
                "--units",
                "monophone:iterations=4,gaussians=100+stalling:note=" + note + "+triphone-tree:iterations=1",
                "--executor",
                executor,
                "--out",
                folder.resolve(model));
    }

    private static Cli decode(String executor, String name) {
        return Cli.ok(
                "decode",
                "--model",
                folder.resolve(name + ".model"),
                "--plugins",
                plugins,
                "--executor",
                executor,
                "--lattices",
                folder.resolve(name),
                "--out",
                folder.resolve(name + ".hyp"),
                Digits.TEST);
    }

    private static String failing(String executor) {
        return Cli.failing(1, "features", "--executor", executor, "--out", folder.resolve("none"), Digits.TEST);
    }
}
