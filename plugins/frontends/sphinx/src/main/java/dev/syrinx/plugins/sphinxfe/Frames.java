package dev.syrinx.plugins.sphinxfe;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Timeline;
import dev.syrinx.plugins.signal.Framing;
import dev.syrinx.plugins.signal.WindowShape;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Sphinx's framing, which differs from {@link Framing}: durations are rounded to the nearest sample, pre-emphasis runs
 * through the whole signal and precedes DC removal, and the samples after the last whole window make one more frame,
 * padded with zeros. Not thread-safe.
 */
final class Frames {
    private static final Option<Double> WINDOW_MS = Framing.WINDOW_MS.byDefault(25.625);
    private static final Option<Boolean> REMOVE_DC = Framing.REMOVE_DC.byDefault(false);
    private static final Option<Boolean> DITHER = Option.flag(
                    "dither", "Add one 16-bit step to a quarter of the samples, the same ones in every run.")
            .byDefault(false);
    static final List<Option<?>> OPTIONS =
            List.of(WINDOW_MS, Framing.SHIFT_MS, Framing.PRE_EMPHASIS, REMOVE_DC, DITHER);

    private final Audio audio;
    private final float[] samples;
    private final float sampleBefore;
    private final double preEmphasis;
    private final boolean removeDc;
    private final int shift;
    private final int count;
    private final double[] window;
    private final double[] frame;

    /**
     * Frames some audio.
     *
     * @param sampleBefore 0 at the start of an utterance
     * @param isWhole false if more audio follows, so that no frame is padded
     */
    Frames(Options options, Audio audio, float sampleBefore, boolean isWhole) {
        this.sampleBefore = sampleBefore;
        this.audio = audio;
        samples = options.get(DITHER) ? dithered(audio.samples()) : audio.samples();
        preEmphasis = options.get(Framing.PRE_EMPHASIS);
        removeDc = options.get(REMOVE_DC);
        shift = shiftSamples(options, audio.sampleRate());
        int length = (int) Math.round(options.get(WINDOW_MS) * audio.sampleRate() / 1000);
        if (shift < 1 || length <= shift) {
            throw new SyrinxException("At " + audio.sampleRate() + " Hz the window has " + length
                    + " samples and the shift " + shift + ". Make the shift at least one, and the window longer.");
        }
        count = samples.length < length ? 0 : (isWhole ? 2 : 1) + (samples.length - length) / shift;
        window = WindowShape.HAMMING.weights(length);
        frame = new double[length];
    }

    static int shiftSamples(Options options, int sampleRate) {
        return (int) Math.round(options.get(Framing.SHIFT_MS) * sampleRate / 1000);
    }

    /** The sample before the frame that would come after these, which are not whole. */
    float sampleBeforeNext() {
        return count == 0 ? sampleBefore : samples[count * shift - 1];
    }

    int count() {
        return count;
    }

    int windowSamples() {
        return window.length;
    }

    Timeline timeline() {
        return Timeline.ofWindows(audio, count, window.length, shift);
    }

    /** One frame, windowed. The next call overwrites the array. */
    double[] get(int index) {
        int start = index * shift;
        int present = Math.min(frame.length, samples.length - start);
        frame[0] = samples[start] - preEmphasis * (start == 0 ? sampleBefore : samples[start - 1]);
        for (int n = 1; n < present; n++) {
            frame[n] = samples[start + n] - preEmphasis * samples[start + n - 1];
        }
        Arrays.fill(frame, present, frame.length, 0);
        double offset = removeDc ? mean() : 0;
        for (int n = 0; n < frame.length; n++) {
            frame[n] = (frame[n] - offset) * window[n];
        }
        return frame;
    }

    private double mean() {
        double sum = 0;
        for (double sample : frame) {
            sum += sample;
        }
        return sum / frame.length;
    }

    private static float[] dithered(float[] samples) {
        SplittableRandom random = new SplittableRandom(0);
        float[] noisy = samples.clone();
        for (int n = 0; n < noisy.length; n++) {
            noisy[n] += random.nextInt(4) == 0 ? 1 : 0;
        }
        return noisy;
    }
}
