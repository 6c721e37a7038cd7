package dev.syrinx.plugins.signal;

import java.util.random.RandomGenerator;

/** Makes one frame after another ready for analysis: dither, DC removal, pre-emphasis, window. For one thread. */
public final class Windowing {
    private final double[] window;
    private final double preEmphasis;
    private final boolean removeDc;
    /** The frame before pre-emphasis and the window, and the DC offset that is subtracted from it. */
    private final double[] raw;

    private double offset;
    private final double[] frame;

    /** Takes a weight for each sample of a frame. */
    public Windowing(double[] window, double preEmphasis, boolean removeDc) {
        this.window = window.clone();
        this.preEmphasis = preEmphasis;
        this.removeDc = removeDc;

        raw = new double[window.length];
        frame = new double[window.length];
    }

    /**
     * The frame that begins at {@code start}, windowed. The array is overwritten by the next call.
     *
     * @param dither the standard deviation of added noise
     */
    public double[] of(float[] samples, int start, double dither, RandomGenerator noise) {
        double sum = 0;
        for (int n = 0; n < frame.length; n++) {
            double sample = samples[start + n];
            raw[n] = sample;
            sum += sample;
        }
        if (dither > 0) {
            sum += addDither(dither, noise);
        }
        offset = removeDc ? sum / raw.length : 0;
        emphasiseAndTaper();
        return frame;
    }

    /** The sum of squares of the last frame, before pre-emphasis and the window. */
    public double rawEnergy() {
        double energy = 0;
        for (double sample : raw) {
            energy += (sample - offset) * (sample - offset);
        }
        return energy;
    }

    /** The sum of squares of the last frame, as it was returned. */
    public double windowedEnergy() {
        double energy = 0;
        for (double sample : frame) {
            energy += sample * sample;
        }
        return energy;
    }

    /** Returns the sum of what it added. */
    private double addDither(double deviation, RandomGenerator noise) {
        double sum = 0;
        for (int n = 0; n < raw.length; n++) {
            double dither = deviation * noise.nextGaussian();
            raw[n] += dither;
            sum += dither;
        }
        return sum;
    }

    /** The first sample is used as its own predecessor, so that a frame depends on no samples outside it. */
    private void emphasiseAndTaper() {
        double constant = offset;
        double previous = raw[0] - constant;
        for (int n = 0; n < frame.length; n++) {
            double sample = raw[n] - constant;
            frame[n] = (sample - preEmphasis * previous) * window[n];
            previous = sample;
        }
    }
}
