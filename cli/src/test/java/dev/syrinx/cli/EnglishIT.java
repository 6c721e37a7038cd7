package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.testsupport.SharedData;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bundled models on real speech. */
class EnglishIT {
    @TempDir
    Path folder;

    @Test
    void aSentenceIsTranscribedWithoutAWarningInAGigabyte() throws IOException {
        Path audio = SharedData.resolve("corpora/arctic/arctic_a0003.flac");
        Cli first = Launch.start(folder, "-Xmx1g", "transcribe", "--model", "en-us", audio)
                .await();
        assertThat(first.out()).as(first.err()).contains("for the twentieth time that evening the two men shook hands");
        assertThat(first.err()).contains("Carnegie Mellon").doesNotContain("warning");
        assertThat(Launch.start(folder, "-Xmx1g", "model", "info", "en-us").await())
                .satisfies(second -> assertThat(second.err()).isEmpty())
                .satisfies(second -> assertThat(second.out()).contains("42 codebooks of 3 streams"));
    }

    @Test
    void theNetworkIsTheDefaultAndMakesAsFewErrorsAsVoskInHalfAGigabyte() throws IOException {
        Path test = SharedData.resolve("corpora/librispeech/test");
        Cli result = Launch.start(folder, "-Xmx512m", "transcribe", "--out", "hyp", test)
                .await();
        assertThat(result.err()).contains("en-us-tdnn", "Alpha Cephei").doesNotContain("warning");
        assertThat(Cli.wer(test, folder.resolve("hyp"))).isLessThanOrEqualTo(10.3);
    }

    @Test
    void theMixturesServeWhereTheNetworkCannot() {
        Path audio = SharedData.resolve("corpora/arctic/arctic_a0003.flac");
        assertThat(Cli.ok("transcribe", "--lm-scale", 9, audio))
                .satisfies(result -> assertThat(result.err()).contains("Using en-us,"))
                .satisfies(result -> assertThat(result.out()).contains("twentieth time"));
        assertThat(Cli.failing(2, "transcribe", "--model", "en-us-tdnn", "--phones", audio))
                .contains("cannot take --phones");
        assertThat(Cli.failing(2, "model", "info", "en-us-tdnn")).contains("only decode and transcribe");
    }

    @Test
    void phoneBoundariesLieNearArcticsLabels() {
        Path arctic = SharedData.resolve("corpora/arctic");
        Cli.ok("align", "--format", "json", "--out", folder, arctic);
        try (Syrinx syrinx = TestEngine.open()) {
            List<Utterance> labelled = syrinx.readCorpus(arctic).utterances();
            List<Transcript> aligned = syrinx.readTranscripts(folder.resolve("phones.json"));
            assertThat(aligned).hasSameSizeAs(labelled);
            List<Double> offsets = new ArrayList<>();
            for (int i = 0; i < aligned.size(); i++) {
                Map<String, List<Double>> theirs = boundaries(labelled.get(i).labels());
                boundaries(aligned.get(i).words()).forEach((pair, times) -> {
                    if (times.size() == 1
                            && theirs.getOrDefault(pair, List.of()).size() == 1) {
                        offsets.add(Math.abs(times.get(0) - theirs.get(pair).get(0)));
                    }
                });
            }
            assertThat(offsets).hasSizeGreaterThan(800);
            assertThat(offsets.stream().filter(offset -> offset <= 0.025).count())
                    .isGreaterThan(offsets.size() * 4L / 5);
        }
    }

    /** The times at which each pair of phones meets. */
    private static Map<String, List<Double>> boundaries(List<Transcript.Word> phones) {
        return IntStream.range(1, phones.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> (phones.get(i - 1).text() + " " + phones.get(i).text())
                                .toUpperCase(Locale.ROOT)
                                .replace("AX", "AH"),
                        Collectors.mapping(
                                i -> phones.get(i).time().orElseThrow().startSeconds(), Collectors.toList())));
    }
}
