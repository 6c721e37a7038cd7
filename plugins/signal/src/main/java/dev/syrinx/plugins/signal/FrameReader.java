package dev.syrinx.plugins.signal;

import dev.syrinx.api.signal.Audio;
import java.util.Random;

/** Steps through the frames of {@link Framing#timeline}, holding one at a time. For one thread. */
public final class FrameReader {
    private final Framing framing;
    private final float[] samples;
    private final int shift;
    private final double[] window;
    private final double[] frame;
    private final Random noise;
    private int start;
    private double rawEnergy;

    public FrameReader(Framing framing, Audio audio) {
        this.framing = framing;
        samples = audio.samples();
        shift = framing.shiftSamples(audio.sampleRate());
        window = framing.shape().weights(framing.windowSamples(audio.sampleRate()));
        frame = new double[window.length];
        noise = new Random(framing.seed());
    }

    /** The next frame, windowed. The array is overwritten by the next call. */
    public double[] next() {
        for (int n = 0; n < frame.length; n++) {
            frame[n] = samples[start + n];
        }
        start += shift;
        if (framing.dither() > 0) {
            addDither();
        }
        emphasiseAndTaper(framing.removeDc() ? mean() : 0);
        return frame;
    }

    /** The sum of squares of the last frame, before pre-emphasis and the window. */
    public double rawEnergy() {
        return rawEnergy;
    }

    /** The sum of squares of the last frame, as it was returned. */
    public double windowedEnergy() {
        double energy = 0;
        for (double sample : frame) {
            energy += sample * sample;
        }
        return energy;
    }

    private void addDither() {
        for (int n = 0; n < frame.length; n++) {
            frame[n] += framing.dither() * noise.nextGaussian();
        }
    }

    private double mean() {
        double sum = 0;
        for (double sample : frame) {
            sum += sample;
        }
        return sum / frame.length;
    }

    /** The first sample stands in for the one before it, so that a frame depends on nothing outside itself. */
    private void emphasiseAndTaper(double offset) {
        double preEmphasis = framing.preEmphasis();
        double previous = frame[0] - offset;
        double energy = 0;
        for (int n = 0; n < frame.length; n++) {
            double sample = frame[n] - offset;
            energy += sample * sample;
            frame[n] = (sample - preEmphasis * previous) * window[n];
            previous = sample;
        }
        rawEnergy = energy;
    }
}
