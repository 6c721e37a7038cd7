package dev.syrinx.plugins.transcription;

import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.Resampler;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.AudioStream;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Resamples one phrase after another as their samples arrive, with the result that each would have as a file. A
 * {@link Resampler} pulls its input, so it is asked only for what the input so far can give. For one thread.
 */
final class LiveResampler {
    private final int fromRate;
    private final int toRate;
    private final Services services;

    /** Empty if the rates are the same. */
    private final Optional<Resampler> resampler;

    private final int lookAhead;
    private final FloatArrayList waiting = new FloatArrayList();
    private @Nullable AudioStream resampled;
    private long taken;
    private long given;

    LiveResampler(int fromRate, int toRate, Services services) {
        this.fromRate = fromRate;
        this.toRate = toRate;
        this.services = services;
        resampler = fromRate == toRate
                ? Optional.empty()
                : services.extensions(Resampler.class).stream().findFirst();
        if (fromRate != toRate && resampler.isEmpty()) {
            throw new SyrinxException(
                    "The audio is at " + fromRate + " Hz, not " + toRate + " Hz, and no plugin resamples.");
        }
        lookAhead = resampler
                .map(chosen -> chosen.lookAhead(fromRate, toRate).orElse(Integer.MAX_VALUE))
                .orElse(0);
    }

    /** Takes the next samples of the phrase, and gives those that follow from them. */
    float[] accept(float[] samples) {
        waiting.addElements(waiting.size(), samples);
        taken += samples.length;
        return readUpTo((taken - lookAhead) * toRate / fromRate);
    }

    /** Gives the rest of the phrase. */
    float[] endPhrase() {
        float[] rest = readUpTo((taken * toRate + fromRate - 1) / fromRate);
        resampled = null;
        waiting.clear();
        taken = 0;
        given = 0;
        return rest;
    }

    private float[] readUpTo(long end) {
        AudioStream stream = resampled;
        if (stream == null) {
            AudioStream source = new Waiting();
            stream = resampler
                    .map(chosen -> chosen.resample(source, toRate, services))
                    .orElse(source);
            resampled = stream;
        }
        FloatArrayList samples = new FloatArrayList();
        try {
            for (int count = 1; count > 0 && given < end; given += count) {
                float[] part = new float[(int) (end - given)];
                count = stream.read(part);
                samples.addElements(samples.size(), part, 0, count);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return samples.toFloatArray();
    }

    /** The samples that have arrived. Only at the end of a phrase are more asked for. */
    private final class Waiting implements AudioStream {
        @Override
        public int sampleRate() {
            return fromRate;
        }

        @Override
        public int channels() {
            return 1;
        }

        @Override
        public int read(float[] samples) {
            int count = Math.min(samples.length, waiting.size());
            waiting.getElements(0, samples, 0, count);
            skip(count);
            return count;
        }

        @Override
        public void skip(long frames) {
            waiting.removeElements(0, (int) Math.min(frames, waiting.size()));
        }

        @Override
        public void close() {}
    }
}
