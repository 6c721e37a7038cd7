package dev.syrinx.cli;

import static dev.syrinx.cli.Digits.MODEL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.Dictation;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.Transcriber;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.testsupport.TestEngine;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TranscribeIT {
    private static final LongDigits LONG = LongDigits.ALL;

    @TempDir
    Path folder;

    @Test
    void aLongRecordingGivesItsWordsWhateverTheThreads() throws IOException {
        Path audio = LONG.write(folder.resolve("talk.wav"));
        String text =
                Cli.ok("transcribe", "--model", MODEL, "--threads", 1, audio).out();
        assertThat(text)
                .hasLineCount(1)
                .isEqualTo(Cli.ok("transcribe", "--model", MODEL, "--threads", 3, audio)
                        .out());
        assertThat(LONG.errorRate(List.of(text), folder)).isLessThan(0.1);
    }

    @Test
    void timesCountFromTheBeginningOfTheFileAndLongPausesHaveNoWords() throws IOException {
        LongDigits few = LONG.first(3);
        float[] hum = new float[60 * few.sampleRate()];
        Random random = new Random(1);
        IntStream.range(0, hum.length / 2).forEach(i -> hum[i] = (float) (20 * random.nextGaussian()));
        Path audio = Digits.wav(folder.resolve("late.wav"), few.sampleRate(), Digits.join(hum, few.samples()));
        Path json = folder.resolve("late.json");
        Cli.ok("transcribe", "--model", MODEL, "--out", json, audio);
        try (Syrinx syrinx = TestEngine.open()) {
            Transcript heard = syrinx.readTranscripts(json).get(0);
            assertThat(few.errorRate(heard.texts(), folder)).isLessThan(0.15);
            assertThat(heard.words()).allSatisfy(word -> {
                assertThat(word.time().orElseThrow().startSeconds()).isBetween(59.5, 60 + few.seconds());
                assertThat(word.confidence().orElseThrow()).isBetween(0.0, 1.0);
            });
        }
    }

    @Test
    void severalFilesGetIdsAndBadOnesAreReported() throws IOException {
        Path good = LONG.first(1).write(folder.resolve("my talk.wav"));
        Path silent = Digits.wav(folder.resolve("silent.wav"), 44_100, new float[200_000]);
        Path tiny = Digits.wav(folder.resolve("tiny.wav"), 16_000, new float[80]);
        Path junk = Files.writeString(folder.resolve("junk.wav"), "not audio at all");
        Cli result = Cli.ok("transcribe", "--model", MODEL, good, silent, tiny, junk);
        assertThat(result.out().lines())
                .containsExactly(
                        "junk", "my_talk " + String.join(" ", LONG.first(1).words()), "silent", "tiny");
        assertThat(result.err()).contains("Skipped 2 of 4", "junk: ", "tiny: ");
        assertThat(Cli.ok("transcribe", "--model", MODEL, silent).out()).isBlank();
        Cli.failing(1, "transcribe", "--model", MODEL, junk);
    }

    @Test
    void subtitlesGoToAFileOrAFolderAndReplaceNobodys() throws IOException {
        Path one = LONG.first(1).write(folder.resolve("one.wav"));
        Path two = LONG.first(2).write(folder.resolve("two.wav"));
        Path srt = folder.resolve("one.srt");
        Cli.ok("transcribe", "--model", MODEL, "--out", srt, one);
        assertThat(Files.readString(srt))
                .startsWith("1\n00:00:0")
                .isEqualTo(Cli.ok("transcribe", "--model", MODEL, "--format", "srt", one)
                        .out());
        assertThat(Cli.failing(1, "transcribe", "--model", MODEL, "--out", srt, two))
                .contains("left alone");
        assertThat(Cli.failing(2, "transcribe", "--model", MODEL, "--format", "vtt", one, two))
                .contains("--out");
        Cli.ok("transcribe", "--model", MODEL, "--format", "vtt", "--out", folder.resolve("subs"), one, two);
        assertThat(folder.resolve("subs").toFile().list()).containsExactlyInAnyOrder("one.vtt", "two.vtt");
    }

    @Test
    void notesAndTrueTranscriptsAreNotTakenForEarlierOutput() throws IOException {
        Path one = LONG.first(1).write(folder.resolve("one.wav"));
        Path two = LONG.first(2).write(folder.resolve("two.wav"));
        Path notes = Files.writeString(folder.resolve("notes.txt"), "my precious notes");
        Cli.failing(1, "transcribe", "--model", MODEL, "--out", notes, one);
        Cli.failing(1, "transcribe", "--model", MODEL, "--out", notes, one, two);
        Cli.failing(1, "transcribe", "--model", MODEL, "--format", "json", "--out", notes, one);
        assertThat(notes).hasContent("my precious notes");
        for (int run = 0; run < 2; run++) {
            Cli.ok("transcribe", "--model", MODEL, "--out", folder.resolve("both.txt"), one, two);
        }
    }

    @Test
    void aCommandIsRunOnceHoweverManyPiecesItsAudioHas() throws IOException {
        Path audio = LONG.write(folder.resolve("talk.wav"));
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        Path runs = folder.resolve("runs");
        Files.writeString(corpus.resolve("wav.scp"), "talk echo >>'" + runs + "'; cat '" + audio + "' |");
        assertThat(Cli.ok("transcribe", "--model", MODEL, "--allow-commands", corpus)
                        .out())
                .isEqualTo(
                        "talk " + Cli.ok("transcribe", "--model", MODEL, audio).out());
        assertThat(Files.readAllLines(runs)).hasSize(1);
    }

    @Test
    void aListenerThatIsToldToStopWritesWhatItHasHeard() throws IOException {
        Path subtitles = folder.resolve("live.srt");
        Launch listener =
                Launch.start(folder, "", "transcribe", "--model", MODEL, "--partial", "--out", subtitles, "-");
        listener.process()
                .getOutputStream()
                .write(Files.readAllBytes(LONG.first(1).write(folder.resolve("one.wav"))));
        listener.process().getOutputStream().flush();
        while (listener.process().isAlive() && !Files.readString(listener.err()).contains("... ")) {
            LockSupport.parkNanos(50_000_000);
        }
        listener.process().toHandle().destroy();
        listener.await();
        assertThat(Files.readString(subtitles))
                .contains(String.join(" ", LONG.first(1).words()));
    }

    @Test
    void standardInputIsHeardAsWavWithAFalseLengthOrRaw() throws IOException {
        byte[] wav = Files.readAllBytes(LONG.write(folder.resolve("talk.wav")));
        Arrays.fill(wav, 40, 44, (byte) 0);
        Cli heard = piped(wav, "transcribe", "--model", MODEL, "--partial", "-");
        assertThat(heard.status()).as(heard.err()).isZero();
        assertThat(heard.out().lines().count()).isGreaterThan(2);
        assertThat(LONG.errorRate(heard.out().lines().toList(), folder)).isLessThan(0.1);
        assertThat(heard.err()).contains("... " + LONG.words().get(0));
        byte[] raw = Arrays.copyOfRange(wav, 44, wav.length);
        assertThat(piped(raw, "transcribe", "--model", MODEL, "--raw", LONG.sampleRate(), "-")
                        .out())
                .isEqualTo(heard.out());
        Cli headerless = piped(raw, "transcribe", "--model", MODEL, "-");
        assertThat(headerless.status()).isEqualTo(1);
        assertThat(headerless.err()).contains("standard input", "--raw").doesNotContain(".part");
    }

    @Test
    void dictationGivesWordsBeforeTheAudioEndsAndTheSameOnesHoweverItIsFed() {
        LongDigits few = LONG.first(12);
        float[] samples = Digits.join(
                few.samples(), new float[2 * few.sampleRate()], few.first(1).samples());
        try (Syrinx syrinx = TestEngine.open()) {
            Transcriber transcriber = syrinx.transcriber(DecodingPlan.of("tree", "loop"), syrinx.readModel(MODEL));
            List<Transcript.Word> atOnce = new ArrayList<>();
            try (Dictation dictation = transcriber.listen(few.sampleRate())) {
                atOnce.addAll(dictation.accept(samples, samples.length));
                assertThat(atOnce).hasSizeGreaterThan(few.words().size() - 5);
                atOnce.addAll(dictation.flush());
            }
            List<Transcript.Word> piecewise = new ArrayList<>();
            Set<List<String>> guesses = new HashSet<>();
            try (Dictation dictation = transcriber.listen(few.sampleRate())) {
                for (int at = 0; at < samples.length; at += 3001) {
                    piecewise.addAll(dictation.accept(
                            Arrays.copyOfRange(samples, at, at + 3001), Math.min(3001, samples.length - at)));
                    guesses.add(new Transcript("", dictation.partial()).texts());
                }
                piecewise.addAll(dictation.flush());
                assertThat(dictation.partial()).isEmpty();
            }
            assertThat(piecewise).isEqualTo(atOnce);
            assertThat(guesses).contains(few.words().subList(0, 1), few.first(1).words());
        }
    }

    private static Cli piped(byte[] bytes, Object... arguments) {
        InputStream own = System.in;
        System.setIn(new ByteArrayInputStream(bytes));
        try {
            return Cli.run(arguments);
        } finally {
            System.setIn(own);
        }
    }
}
