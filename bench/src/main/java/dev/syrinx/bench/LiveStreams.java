package dev.syrinx.bench;

import dev.syrinx.api.Dictation;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.Transcriber;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.tool.graph.GraphModels;
import dev.syrinx.api.tool.graph.GraphPlan;
import dev.syrinx.testsupport.TestEngine;
import java.lang.management.ManagementFactory;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The bundled network on many live streams that share one thread, beside the same speech as files. */
public final class LiveStreams {
    private static final int SAMPLE_RATE = 16_000;
    private static final int PIECE = SAMPLE_RATE / 20;

    /** One speaker's utterances in a row, as a microphone would bring them. */
    private static final class Stream {
        private final float[] samples;
        private final Dictation dictation;
        private final List<Transcript.Word> words = new ArrayList<>();

        /** When the partial result first had so many words. */
        private final List<Double> shown = new ArrayList<>();

        Stream(float[] samples, Dictation dictation) {
            this.samples = samples;
            this.dictation = dictation;
        }

        void hear(int from) {
            if (from < samples.length) {
                int to = Math.min(samples.length, from + PIECE);
                words.addAll(dictation.accept(Arrays.copyOfRange(samples, from, to), to - from));
                words.addAll(to == samples.length ? dictation.flush() : List.of());
                for (int count = words.size() + dictation.partial().size(); shown.size() < count; ) {
                    shown.add((double) to / SAMPLE_RATE);
                }
            }
        }

        DoubleStream delays() {
            return IntStream.range(0, words.size())
                    .mapToDouble(word -> shown.get(word)
                            - words.get(word).time().orElseThrow().endSeconds());
        }
    }

    private LiveStreams() {}

    /** Takes a corpus at 16 kHz. Each of its speakers is a stream. */
    public static void main(String[] arguments) {
        try (Syrinx syrinx = Syrinx.open(TestEngine.settings().withThreads(1))) {
            Corpus corpus = syrinx.readCorpus(Path.of(arguments[0]));
            Transcriber english = syrinx.tool(GraphModels.class).open(GraphPlan.of("en-us-tdnn"));
            List<float[]> speakers = corpus.bySpeaker().stream()
                    .map(speaker -> joined(speaker, syrinx))
                    .toList();
            double seconds =
                    speakers.stream().mapToDouble(samples -> samples.length).sum() / SAMPLE_RATE;
            // The first round lets the JVM compile both ways.
            for (int round = 0; round < 2; round++) {
                double start = cpuSeconds();
                english.transcribe(corpus);
                double files = cpuSeconds() - start;
                List<Stream> streams = speakers.stream()
                        .map(samples -> new Stream(samples, english.listen(SAMPLE_RATE)))
                        .toList();
                int longest = speakers.stream()
                        .mapToInt(samples -> samples.length)
                        .max()
                        .orElseThrow();
                IntStream.iterate(0, from -> from < longest, from -> from + PIECE)
                        .forEach(from -> streams.forEach(stream -> stream.hear(from)));
                double live = cpuSeconds() - start - files;
                double[] delays = streams.stream()
                        .flatMapToDouble(Stream::delays)
                        .sorted()
                        .toArray();
                if (round > 0) {
                    System.out.printf(
                            Locale.ROOT,
                            "%d live streams: %.1f s CPU, %.2f times that of files; one core carries %.0f%n",
                            streams.size(),
                            live,
                            live / files,
                            seconds / live);
                    System.out.printf(
                            Locale.ROOT,
                            "A word shows %.2f s after its end (median), and 95%% within %.2f s%n",
                            delays[delays.length / 2],
                            delays[delays.length * 95 / 100]);
                }
            }
        }
    }

    private static float[] joined(List<Utterance> speaker, Syrinx syrinx) {
        List<float[]> pieces = speaker.stream()
                .map(utterance -> syrinx.readAudio(utterance).samples())
                .toList();
        FloatBuffer all = FloatBuffer.allocate(
                pieces.stream().mapToInt(piece -> piece.length).sum());
        pieces.forEach(all::put);
        return all.array();
    }

    private static double cpuSeconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }
}
