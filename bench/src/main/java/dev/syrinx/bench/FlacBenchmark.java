package dev.syrinx.bench;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.testsupport.SharedData;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Decoding every file of the LibriSpeech slice's test set, which is one operation. */
public class FlacBenchmark extends Measured {
    private Syrinx syrinx;
    private List<Utterance> utterances;
    private List<String> command;

    @Setup
    public void open() {
        syrinx = TestEngine.open();
        utterances = syrinx.readCorpus(SharedData.resolve("corpora/librispeech/test"))
                .utterances();
        Stream<String> files = utterances.stream()
                .map(utterance -> SharedData.resolve("corpora/librispeech/audio/" + utterance.id() + ".flac")
                        .toString());
        command = Stream.concat(Stream.of("flac", "--test", "--silent"), files).toList();
    }

    @TearDown
    public void close() {
        syrinx.close();
    }

    @Benchmark
    public long syrinx() {
        return utterances.stream()
                .mapToLong(utterance -> syrinx.readAudio(utterance).samples().length)
                .sum();
    }

    /** It also checks the MD5 sum of the samples, where Syrinx checks only each frame's CRC. */
    @Benchmark
    public void reference() throws IOException, InterruptedException {
        if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
            throw new IOException("flac refused a file");
        }
    }
}
