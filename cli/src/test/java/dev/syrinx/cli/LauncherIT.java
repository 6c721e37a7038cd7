package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.signal.Audio;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherIT {
    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void theDemoRunsOnSimdWithoutNoiseAndItsSystemsMakeSomeErrors() throws IOException {
        Cli demo = launch("-Xmx256m", "demo");
        assertThat(demo.status()).as(demo.err()).isZero();
        assertThat(demo.err()).doesNotContainIgnoringCase("warning");
        assertThat(demo.out()).contains("synthetic").endsWith("syrinx-demo/report.html\n");
        assertThat(folder.resolve("syrinx-demo/results.json")).content().contains("SIMD");
        List<Double> rates = Experiments.rows(folder.resolve("syrinx-demo"), "test").stream()
                .map(row -> Double.valueOf(row.get("wer")))
                .toList();
        assertThat(rates).hasSize(9).allMatch(wer -> wer > 1);
        assertThat(rates).allMatch(wer -> wer < 15);
        assertThat(Set.copyOf(rates)).hasSizeGreaterThan(3);
    }

    @Test
    @Tag("slow")
    void demandingSimdFailsWhereItWouldBeSlow() throws IOException {
        Cli result =
                launch("-XX:TieredStopAtLevel=1", "decode", "--kernel", "simd", "--model", "m", "--out", "h", "x.wav");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).startsWith("error: The SIMD kernel is not available: the C2 compiler is off");
    }

    @Test
    @Tag("slow")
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
        return Launch.start(folder, javaFlags, (Object[]) arguments).await();
    }
}
