package dev.syrinx.bench.runner;

import dev.syrinx.api.Dictation;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.Transcriber;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.tool.graph.GraphModels;
import dev.syrinx.api.tool.graph.GraphPlan;
import java.lang.management.ManagementFactory;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The bundled network on many live streams that share one thread, beside the same speech as files. */
final class LiveStreams {
    private static final int PIECE = Dataset.SAMPLE_RATE / 20;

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
                    shown.add((double) to / Dataset.SAMPLE_RATE);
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

    /** Each speaker of the test set is a stream. Both trials run in this JVM, after a run that lets it compile. */
    static List<Trial> trials(Workspace workspace) {
        String work = "Transcribe, warm";
        return List.of(
                Trial.of(work, Contender.SYRINX, "files", () -> warm(workspace, LiveStreams::files)),
                Trial.of(work, Contender.SYRINX, "live", () -> warm(workspace, LiveStreams::live)));
    }

    private interface Job {
        Figures run(Transcriber english, Corpus corpus, List<float[]> speakers);
    }

    private static Figures warm(Workspace workspace, Job job) {
        Transcriber english = workspace.syrinx.tool(GraphModels.class).open(GraphPlan.of("en-us-tdnn"));
        Corpus corpus = Corpus.of(workspace.libriSpeech.utterances("test"));
        List<float[]> speakers = corpus.bySpeaker().stream()
                .map(speaker -> joined(speaker, workspace.syrinx))
                .toList();
        job.run(english, corpus, speakers);
        return job.run(english, corpus, speakers);
    }

    private static Figures files(Transcriber english, Corpus corpus, List<float[]> speakers) {
        double start = cpuSeconds();
        english.transcribe(corpus);
        return Figures.of(Figure.CPU_SECONDS, cpuSeconds() - start);
    }

    private static Figures live(Transcriber english, Corpus corpus, List<float[]> speakers) {
        IntSummaryStatistics lengths =
                speakers.stream().mapToInt(samples -> samples.length).summaryStatistics();
        double start = cpuSeconds();
        List<Stream> streams = speakers.stream()
                .map(samples -> new Stream(samples, english.listen(Dataset.SAMPLE_RATE)))
                .toList();
        IntStream.iterate(0, from -> from < lengths.getMax(), from -> from + PIECE)
                .forEach(from -> streams.forEach(stream -> stream.hear(from)));
        double cpu = cpuSeconds() - start;
        double[] delays =
                streams.stream().flatMapToDouble(Stream::delays).sorted().toArray();
        return Figures.of(Figure.CPU_SECONDS, cpu)
                .with(Figure.STREAMS, lengths.getSum() / cpu / Dataset.SAMPLE_RATE)
                .with(Figure.MEDIAN_DELAY_SECONDS, delays[delays.length / 2])
                .with(Figure.LONG_DELAY_SECONDS, delays[delays.length * 95 / 100]);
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
