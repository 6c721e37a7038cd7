package dev.syrinx.plugins.noise;

import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.plugins.signal.SpectralFilter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Spectral subtraction after Berouti, Schwartz and Makhoul (1979). With N the noise's power, a bin's power P becomes
 * max(P - factor N, floor N), though never more than it was, and keeps its phase.
 */
record Subtractor(double factor, double floor, double quietest, double windowMs, boolean tracks)
        implements Processor.OnAudio {
    /**
     * The noise spectrum is averaged over this many bins on each side, since a short word has only two or three noise
     * frames.
     */
    private static final int SMOOTHING_BINS = 2;

    @Override
    public Audio apply(Audio audio, Speaker speaker) {
        float[] samples = audio.samples();
        int hop = Math.max(1, (int) Math.round(windowMs / 2000 * audio.sampleRate()));
        int[] quiet = Levels.ofPower(samples, hop).quietest(quietest);
        if (quiet.length == 0) {
            return audio;
        }
        // The window is applied in both analysis and synthesis, and the overlapping halves of its square sum to one.
        double[] window = new double[2 * hop];
        Arrays.setAll(window, i -> Math.sin(Math.PI * (i + 0.5) / window.length));
        SpectralFilter filter = new SpectralFilter(window.length);
        double[] noise = meanSpectrum(samples, quiet, window, filter);

        NoiseTracker tracker = new NoiseTracker(noise.length, (double) hop / audio.sampleRate());
        float[] cleaned = new float[samples.length];
        double[] gains = new double[filter.bins()];
        for (int start = -hop; start < samples.length; start += hop) {
            filter.analyse(samples, start, window);
            for (int bin = 0; bin < gains.length; bin++) {
                noise[bin] = tracks ? tracker.next(bin, filter.power(bin), noise[bin]) : noise[bin];
                gains[bin] = gain(filter.power(bin), noise[bin]);
            }
            double[] frame = filter.synthesise(gains);
            for (int i = Math.max(0, -start); i < Math.min(window.length, samples.length - start); i++) {
                cleaned[start + i] += (float) (window[i] * frame[i]);
            }
        }
        return new Audio(cleaned, audio.sampleRate(), audio.startSeconds());
    }

    private double gain(double power, double noise) {
        double left = Math.max(power - factor * noise, floor * noise);
        return left < power ? Math.sqrt(left / power) : 1;
    }

    private static double[] meanSpectrum(float[] samples, int[] frames, double[] window, SpectralFilter filter) {
        double[] mean = new double[filter.bins()];
        for (int frame : frames) {
            filter.analyse(samples, frame * (window.length / 2), window);
            for (int bin = 0; bin < mean.length; bin++) {
                mean[bin] += filter.power(bin) / frames.length;
            }
        }
        return IntStream.range(0, mean.length)
                .mapToDouble(bin -> Arrays.stream(
                                mean,
                                Math.max(0, bin - SMOOTHING_BINS),
                                Math.min(mean.length, bin + SMOOTHING_BINS + 1))
                        .average()
                        .orElseThrow())
                .toArray();
    }
}
