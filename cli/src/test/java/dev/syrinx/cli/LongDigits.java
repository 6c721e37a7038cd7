package dev.syrinx.cli;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;

/**
 * The test utterances of {@link Digits} as one recording, some minutes long.
 *
 * @param sentences the words of each utterance
 * @param starts when each begins, in seconds
 */
record LongDigits(float[] samples, int sampleRate, List<List<String>> sentences, List<Double> starts) {
    static final LongDigits ALL = make();

    private static LongDigits make() {
        try {
            SortedMap<String, String> text = Digits.table(Digits.TEST.resolve("text"));
            List<float[]> parts = new ArrayList<>();
            List<Double> starts = new ArrayList<>();
            double seconds = 0;
            int rate = 0;
            try (Syrinx syrinx = TestEngine.open()) {
                for (Path file : Digits.audio(Digits.TEST).values()) {
                    Audio audio = syrinx.readAudio(Utterance.ofFile(file));
                    parts.add(audio.samples());
                    starts.add(seconds);
                    seconds += audio.endSeconds();
                    rate = audio.sampleRate();
                }
            }
            return new LongDigits(
                    Digits.join(parts.toArray(float[][]::new)),
                    rate,
                    text.values().stream().map(line -> List.of(line.split(" "))).toList(),
                    starts);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The recording of so many sentences. */
    LongDigits first(int count) {
        return new LongDigits(
                Arrays.copyOf(samples, (int) Math.round(starts.get(count) * sampleRate)),
                sampleRate,
                sentences.subList(0, count),
                starts.subList(0, count));
    }

    List<String> words() {
        return sentences.stream().flatMap(List::stream).toList();
    }

    double seconds() {
        return (double) samples.length / sampleRate;
    }

    Path write(Path file) throws IOException {
        return Digits.wav(file, sampleRate, samples);
    }

    /** The share of the words that a hypothesis gets wrong. */
    double errorRate(List<String> hypothesis, Path folder) throws IOException {
        Path said = Files.writeString(folder.resolve("said.ref"), "x " + String.join(" ", words()));
        return Cli.wer(said, Files.writeString(folder.resolve("heard.hyp"), "x " + String.join(" ", hypothesis))) / 100;
    }
}
