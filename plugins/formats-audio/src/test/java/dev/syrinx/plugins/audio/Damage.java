package dev.syrinx.plugins.audio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.AudioStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded truncation and mutation of a sound file. */
final class Damage {
    private static final int TRIALS = 200;

    private Damage() {}

    /** Every damaged copy must give finite samples, or an error that names the file. */
    static void assertHandled(byte[] content, Decoders decoders, Path folder) throws IOException {
        Random random = new Random(content.length);
        for (int trial = 0; trial < TRIALS; trial++) {
            int reach = trial % 2 == 0 ? 160 : content.length;
            byte[] damaged = trial % 5 == 0 ? Arrays.copyOf(content, random.nextInt(reach)) : content.clone();
            for (int i = 0; i < trial % 5; i++) {
                damaged[random.nextInt(reach)] = (byte) (random.nextBoolean() ? -1 : random.nextInt());
            }
            Path file = Decoders.save(folder, damaged);
            try (AudioStream stream = decoders.open(file)) {
                stream.skip(trial % 3 == 0 ? random.nextInt(content.length) : 0);
                float[] samples = Decoders.drain(stream);
                assertThat(IntStream.range(0, samples.length).allMatch(i -> Float.isFinite(samples[i])))
                        .as("trial %d is finite", trial)
                        .isTrue();
            } catch (SyrinxException e) {
                assertThat(e).hasMessageContaining(file.toString());
            }
            Files.delete(file);
        }
    }
}
