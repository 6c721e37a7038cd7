package dev.syrinx.plugins.audio;

import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.Resampler;
import dev.syrinx.api.signal.AudioStream;
import java.util.OptionalInt;
import org.pf4j.Extension;

/** Band-limited interpolation with a Kaiser-windowed sinc, between any two rates. */
@Extension
public final class SincResampler implements Resampler {
    @Override
    public String name() {
        return "sinc";
    }

    @Override
    public String summary() {
        return "A windowed-sinc resampler: flat to 92% of the lower Nyquist frequency, and 80 dB down beyond it.";
    }

    @Override
    public AudioStream resample(AudioStream source, int sampleRate, Services services) {
        if (source.channels() != 1 || sampleRate <= 0) {
            throw new IllegalArgumentException("Cannot resample " + source.channels() + " channels to " + sampleRate);
        }
        return source.sampleRate() == sampleRate ? source : new ResampledStream(source, sampleRate);
    }

    @Override
    public OptionalInt lookAhead(int sourceRate, int sampleRate) {
        return OptionalInt.of(new SincFilter(sourceRate, sampleRate).taps() / 2 + 1);
    }
}
