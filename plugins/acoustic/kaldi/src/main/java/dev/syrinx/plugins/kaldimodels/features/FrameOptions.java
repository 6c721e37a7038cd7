package dev.syrinx.plugins.kaldimodels.features;

import dev.syrinx.plugins.signal.Spectrum;
import dev.syrinx.plugins.signal.WindowShape;
import dev.syrinx.plugins.signal.Windowing;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** How Kaldi cuts audio into frames. Lengths are in samples. Immutable. */
final class FrameOptions {
    private static final int LONGEST_FRAME = 1 << 15;

    final int sampleRate;
    final int length;
    final int shift;
    final int fftSize;
    final double dither;

    private final boolean snipEdges;
    private final double preEmphasis;
    private final boolean removeDc;
    private final double[] window;

    FrameOptions(KaldiConfig config) {
        sampleRate = config.integer("sample-frequency", 16_000, 1000, 384_000);
        length = samples(config, "frame-length", 25, 2);
        shift = samples(config, "frame-shift", 10, 1);
        fftSize = config.flag("round-to-power-of-two", true) ? Spectrum.paddedSize(length) : length;
        if (fftSize % 2 != 0) {
            throw config.error("round-to-power-of-two", "needs an even frame length, and not " + length + " samples.");
        }
        dither = config.real("dither", 1, 0, 32_768);
        snipEdges = config.flag("snip-edges", true);
        preEmphasis = config.real("preemphasis-coefficient", 0.97, 0, 1);
        removeDc = config.flag("remove-dc-offset", true);
        window = window(config, length);
    }

    Windowing newWindowing() {
        return new Windowing(window, preEmphasis, removeDc);
    }

    /** By bin, the mean power of the dither, as pre-emphasis and the window shape it. */
    double[] ditherPower() {
        double squares = 0;
        double neighbours = 0;
        for (int n = 0; n < length; n++) {
            squares += window[n] * window[n];
            neighbours += n == 0 ? 0 : window[n - 1] * window[n];
        }
        double[] power = new double[fftSize / 2 + 1];
        for (int bin = 0; bin < power.length; bin++) {
            double tilt = 2 * preEmphasis * neighbours * Math.cos(2 * Math.PI * bin / fftSize);
            power[bin] = dither * dither * ((1 + preEmphasis * preEmphasis) * squares - tilt);
        }
        return power;
    }

    /** Negative for the first frames, unless the edges are snipped. */
    long firstSample(long frame) {
        return frame * shift + (snipEdges ? 0 : shift / 2 - length / 2);
    }

    /** The frames of an utterance of so many samples. */
    long frames(long samples) {
        return snipEdges ? completeFrames(samples) : (samples + shift / 2) / shift;
    }

    /** The frames that later samples cannot change. */
    long completeFrames(long samples) {
        long complete = Math.max(0, Math.floorDiv(samples - length - firstSample(0), shift) + 1);
        return snipEdges ? complete : Math.min(complete, frames(samples));
    }

    /** Rounds as Kaldi does, which holds the duration in a float. */
    private int samples(KaldiConfig config, String name, double defaultMs, int least) {
        int samples = (int) (sampleRate * 0.001 * (float) config.real(name, defaultMs, 0.1, 1000));
        if (samples < least || samples > LONGEST_FRAME) {
            throw config.error(
                    name, "spans " + samples + " samples, and must span " + least + " to " + LONGEST_FRAME + ".");
        }
        return samples;
    }

    private static double[] window(KaldiConfig config, int length) {
        double blackman = config.real("blackman-coeff", 0.42, -10, 10);
        return switch (config.text("window-type").orElse("povey")) {
            case "povey" -> WindowShape.POVEY.weights(length);
            case "hamming" -> WindowShape.HAMMING.weights(length);
            case "hanning" -> WindowShape.HANN.weights(length);
            case "rectangular" -> WindowShape.RECTANGULAR.weights(length);
            case "sine" -> weights(length, angle -> Math.sin(angle / 2));
            case "blackman" ->
                weights(length, angle -> blackman - Math.cos(angle) / 2 + (0.5 - blackman) * Math.cos(2 * angle));
            default ->
                throw config.error("window-type", "must be povey, hamming, hanning, rectangular, sine or blackman.");
        };
    }

    private static double[] weights(int length, DoubleUnaryOperator byAngle) {
        double[] weights = new double[length];
        Arrays.setAll(weights, n -> byAngle.applyAsDouble(2 * Math.PI * n / (length - 1)));
        return weights;
    }
}
