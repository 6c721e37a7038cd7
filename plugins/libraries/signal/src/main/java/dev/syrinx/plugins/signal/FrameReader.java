package dev.syrinx.plugins.signal;

import dev.syrinx.api.signal.Audio;
import java.util.Random;

/** Steps through the frames of {@link Framing#timeline}, holding one at a time. For one thread. */
public final class FrameReader {
    private final float[] samples;
    private final int shift;
    private final double dither;
    private final Random noise;
    private final Windowing windowing;
    private int start;

    /** Starts before the first frame. */
    public FrameReader(Framing framing, Audio audio) {
        samples = audio.samples();
        shift = framing.shiftSamples(audio.sampleRate());
        dither = framing.dither();
        double[] window = framing.shape().weights(framing.windowSamples(audio.sampleRate()));
        windowing = new Windowing(window, framing.preEmphasis(), framing.removeDc());
        noise = new Random(framing.seed());
    }

    /** The next frame, windowed. The array is overwritten by the next call. */
    public double[] next() {
        double[] frame = windowing.of(samples, start, dither, noise);
        start += shift;
        return frame;
    }

    /** The sum of squares of the last frame, before pre-emphasis and the window. */
    public double rawEnergy() {
        return windowing.rawEnergy();
    }

    /** The sum of squares of the last frame, as it was returned. */
    public double windowedEnergy() {
        return windowing.windowedEnergy();
    }
}
