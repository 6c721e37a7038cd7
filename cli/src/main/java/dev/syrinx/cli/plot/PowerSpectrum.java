package dev.syrinx.cli.plot;

import java.util.Arrays;

/** The power spectra of pre-emphasised Hann windows, by a radix-2 transform. For one thread. */
final class PowerSpectrum {
    private static final double PRE_EMPHASIS = 0.97;

    private final double[] window;
    private final double[] cosines;
    private final double[] sines;
    private final double[] real;
    private final double[] imaginary;

    PowerSpectrum(int windowSamples) {
        int size = 2 * Integer.highestOneBit(windowSamples);
        window = new double[windowSamples];
        cosines = new double[size / 2];
        sines = new double[size / 2];
        real = new double[size];
        imaginary = new double[size];
        Arrays.setAll(window, i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / windowSamples), 2));
        Arrays.setAll(cosines, k -> Math.cos(2 * Math.PI * k / size));
        Arrays.setAll(sines, k -> Math.sin(2 * Math.PI * k / size));
    }

    /** They are evenly spaced from zero to half the sample rate, both included. */
    int bins() {
        return real.length / 2 + 1;
    }

    /** Adds to {@code power} the spectrum around a sample. Beyond the ends there is silence. */
    void add(float[] samples, int centre, double[] power) {
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
        int start = centre - window.length / 2;
        int shift = Integer.numberOfLeadingZeros(real.length) + 1;
        for (int i = Math.max(0, 1 - start); i < Math.min(window.length, samples.length - start); i++) {
            real[Integer.reverse(i) >>> shift] =
                    window[i] * (samples[start + i] - PRE_EMPHASIS * samples[start + i - 1]);
        }
        for (int half = 1; half < real.length; half *= 2) {
            joinHalves(half);
        }
        for (int bin = 0; bin < power.length; bin++) {
            power[bin] += real[bin] * real[bin] + imaginary[bin] * imaginary[bin];
        }
    }

    private void joinHalves(int half) {
        int stride = cosines.length / half;
        for (int k = 0; k < half; k++) {
            double cos = cosines[k * stride];
            double sin = sines[k * stride];
            for (int even = k; even < real.length; even += 2 * half) {
                int odd = even + half;
                double re = real[odd] * cos + imaginary[odd] * sin;
                double im = imaginary[odd] * cos - real[odd] * sin;
                real[odd] = real[even] - re;
                imaginary[odd] = imaginary[even] - im;
                real[even] += re;
                imaginary[even] += im;
            }
        }
    }
}
