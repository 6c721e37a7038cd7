package dev.syrinx.plugins.signal;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** The spectrum of one frame after another, each padded with zeros. For one thread. */
public final class Spectrum {
    /** What is measured in each bin. */
    public enum Scale {
        MAGNITUDE,
        POWER
    }

    private final Scale scale;
    private final DoubleFFT_1D fft;
    /** After a transform: the real parts of the first and last bins, then the real and imaginary parts of the rest. */
    private final double[] packed;

    private final double[] bins;

    /** Prepares for frames of up to {@code frameSamples}, which is at least two, padded to a power of two. */
    public Spectrum(int frameSamples, Scale scale) {
        this(scale, paddedSize(frameSamples));
    }

    private Spectrum(Scale scale, int size) {
        this.scale = scale;
        fft = Fourier.ofSize(size);
        packed = new double[size];
        bins = new double[size / 2 + 1];
    }

    /** Prepares for a transform of any even length. */
    public static Spectrum ofSize(int fftSize, Scale scale) {
        return new Spectrum(scale, fftSize);
    }

    /** The least power of two that holds a frame. */
    public static int paddedSize(int frameSamples) {
        return 2 * Integer.highestOneBit(frameSamples - 1);
    }

    /** The length of the transform. Bin k lies at k / fftSize of the sample rate. */
    public int fftSize() {
        return packed.length;
    }

    /** The bins from zero to half the sample rate, both included, unnormalised. The next call overwrites the array. */
    public double[] of(double[] frame) {
        System.arraycopy(frame, 0, packed, 0, frame.length);
        Arrays.fill(packed, frame.length, packed.length, 0);
        fft.realForward(packed);
        int last = bins.length - 1;
        bins[0] = packed[0] * packed[0];
        bins[last] = packed[1] * packed[1];
        for (int k = 1; k < last; k++) {
            bins[k] = packed[2 * k] * packed[2 * k] + packed[2 * k + 1] * packed[2 * k + 1];
        }
        if (scale == Scale.MAGNITUDE) {
            for (int k = 0; k <= last; k++) {
                bins[k] = Math.sqrt(bins[k]);
            }
        }
        return bins;
    }
}
