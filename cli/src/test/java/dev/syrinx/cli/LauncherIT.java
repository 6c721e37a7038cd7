package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.signal.Audio;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the shell launcher through a link, from another folder, in the C locale, on the JDK of the tests. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherIT {
    @TempDir
    Path folder;

    @Test
    void theDemoRunsOnSimdWithoutNoiseAndItsSystemsMakeSomeErrors() throws IOException {
        Cli demo = launch("-Xmx256m", "demo");
        assertThat(demo.status()).as(demo.err()).isZero();
        assertThat(demo.err()).contains("kernel: SIMD").doesNotContainIgnoringCase("warning");
        assertThat(demo.out()).contains("synthetic");
        Path made = folder.resolve("syrinx-demo");
        for (String units : List.of("monophone", "triphone-tree")) {
            double wer = Cli.wer(made.resolve("digits/test"), made.resolve(units + ".hyp"));
            assertThat(wer).isBetween(1.0, 15.0);
            assertThat(demo.out()).containsPattern(units + ".* " + String.format(Locale.ROOT, "%.2f", wer));
        }
        assertThat(Files.mismatch(made.resolve("monophone.hyp"), made.resolve("triphone-tree.hyp")))
                .isNotNegative();
        assertThat(folder.resolve("cache")).isEmptyDirectory();
    }

    @Test
    void demandingSimdFailsWhereItWouldBeSlow() throws IOException {
        Cli result =
                launch("-XX:TieredStopAtLevel=1", "decode", "--kernel", "simd", "--model", "m", "--out", "h", "x.wav");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).startsWith("error: The SIMD kernel is not available: the C2 compiler is off");
    }

    @Test
    void anHourInOneFileIsDecodedInAGigabyte() throws IOException {
        SortedMap<String, String> text = Digits.table(Digits.TRAIN.resolve("text"));
        Audio piece = Digits.read(Digits.audio(Digits.TRAIN).get(text.firstKey()));
        int times = (int) Math.ceil(3600 / piece.endSeconds());
        Digits.wav(
                folder.resolve("hour.wav"),
                piece.sampleRate(),
                Digits.join(Collections.nCopies(times, piece.samples()).toArray(float[][]::new)));
        Cli result = launch("-Xmx1g", "decode", "--model", Digits.MODEL.toString(), "--out", "hyp", "hour.wav");
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(folder.resolve("hyp")).hasContent("hour" + (" " + text.get(text.firstKey())).repeat(times));
    }

    private Cli launch(String javaFlags, String... arguments) throws IOException {
        Path launcher = Path.of(System.getProperty("syrinx.checkout"), "cli", "syrinx");
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(
                0, Files.createSymbolicLink(folder.resolve("link"), launcher).toString());
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("SYRINX_JAVA_OPTS", javaFlags);
        builder.environment().put("SYRINX_CACHE", folder.resolve("cache").toString());
        builder.environment().put("LC_ALL", "C");
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Cli(process.onExit().join().exitValue(), out, Files.readString(folder.resolve("err")));
    }
}
