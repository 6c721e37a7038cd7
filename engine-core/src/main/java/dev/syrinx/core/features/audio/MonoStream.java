package dev.syrinx.core.features.audio;

import dev.syrinx.api.signal.AudioStream;
import dev.syrinx.api.signal.TimeSpan;
import java.io.IOException;
import java.util.OptionalInt;

/** Part of a recording, mixed down or reduced to one of its channels. */
final class MonoStream implements AudioStream {
    private final AudioStream source;
    private final int firstChannel;
    private final int mixedChannels;
    private long remaining;
    private float[] interleaved = new float[0];

    /** Takes the {@code channel}, counted from 1, or else the mean of all. */
    MonoStream(AudioStream source, OptionalInt channel, TimeSpan span) throws IOException {
        this.source = source;
        firstChannel = channel.orElse(1) - 1;
        mixedChannels = channel.isPresent() ? 1 : source.channels();
        long start = Math.round(span.startSeconds() * source.sampleRate());
        remaining = Math.round(span.endSeconds() * source.sampleRate()) - start;
        if (start > 0) {
            source.skip(start);
        }
    }

    @Override
    public int sampleRate() {
        return source.sampleRate();
    }

    @Override
    public int channels() {
        return 1;
    }

    @Override
    public int read(float[] samples) throws IOException {
        if (remaining == 0) {
            return 0;
        }
        int channels = source.channels();
        int frames = (int) Math.min(remaining, channels == 1 ? source.read(samples) : readMixed(samples, channels));
        remaining -= frames;
        return frames;
    }

    @Override
    public void skip(long frames) throws IOException {
        long skipped = Math.min(frames, remaining);
        source.skip(skipped);
        remaining -= skipped;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private int readMixed(float[] samples, int channels) throws IOException {
        int length = Math.max(1, samples.length / channels) * channels;
        if (interleaved.length != length) {
            interleaved = new float[length];
        }
        int frames = source.read(interleaved);
        for (int frame = 0; frame < frames; frame++) {
            float sum = 0;
            for (int channel = 0; channel < mixedChannels; channel++) {
                sum += interleaved[frame * channels + firstChannel + channel];
            }
            samples[frame] = sum / mixedChannels;
        }
        return frames;
    }
}
