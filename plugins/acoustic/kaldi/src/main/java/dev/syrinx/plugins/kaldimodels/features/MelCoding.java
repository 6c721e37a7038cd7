package dev.syrinx.plugins.kaldimodels.features;

import dev.syrinx.plugins.signal.Convention;
import dev.syrinx.plugins.signal.CosineTransform;
import dev.syrinx.plugins.signal.FrequencyWarp;
import dev.syrinx.plugins.signal.MelBands;
import dev.syrinx.plugins.signal.MelFilterBank;
import dev.syrinx.plugins.signal.Spectrum;
import dev.syrinx.plugins.signal.Windowing;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How Kaldi turns a windowed frame into cepstra or filter-bank energies. Immutable. */
final class MelCoding {
    private static final int MOST_BINS = 512;
    /** A share of the dither's power. Rounding to 16 bits leaves a twelfth of the usual dither in an empty band. */
    private static final double EMPTY_BAND = 0.25;

    private final int fftSize;
    private final int bins;
    private final MelFilterBank filters;
    private final Spectrum.Scale scale;
    private final boolean logarithmic;
    /** The output of the highest filter below which its band counts as empty. It is 0 without dither. */
    private final double leastTopOutput;
    /** Null for a filter bank. */
    private final @Nullable CosineTransform cosines;

    private final int terms;
    private final boolean useEnergy;
    private final boolean rawEnergy;
    private final double energyFloor;
    /** Whether the energy, or c0, comes last. */
    private final boolean htkCompatible;

    MelCoding(KaldiConfig config, FrameOptions frames, boolean cepstra) {
        fftSize = frames.fftSize;
        bins = config.integer("num-mel-bins", 23, 3, MOST_BINS);
        filters = filters(config, frames);
        useEnergy = config.flag("use-energy", cepstra);
        rawEnergy = config.flag("raw-energy", true);
        energyFloor = config.real("energy-floor", 0, -Float.MAX_VALUE, Float.MAX_VALUE);
        htkCompatible = config.flag("htk-compat", false);
        scale = cepstra || config.flag("use-power", true) ? Spectrum.Scale.POWER : Spectrum.Scale.MAGNITUDE;
        logarithmic = cepstra || config.flag("use-log-fbank", true);
        leastTopOutput = filters.output(bins - 1, emptySpectrum(frames));
        terms = cepstra ? config.integer("num-ceps", 13, 1, MOST_BINS) : bins;
        if (terms > bins) {
            throw config.error("num-ceps", "must not exceed the " + bins + " of --num-mel-bins.");
        }
        cosines = cepstra ? new CosineTransform(bins, gains(config.real("cepstral-lifter", 22, 0, 10_000))) : null;
    }

    /** The energy takes the place of c0, and is added to a filter bank. */
    int dimension() {
        return terms + (useEnergy && cosines == null ? 1 : 0);
    }

    private MelFilterBank filters(KaldiConfig config, FrameOptions frames) {
        double nyquistHz = frames.sampleRate / 2.0;
        double lowHz = config.real("low-freq", 20, 0, nyquistHz);
        double highHz = config.real("high-freq", 0, -nyquistHz, nyquistHz);
        highHz += highHz > 0 ? 0 : nyquistHz;
        if (highHz <= lowHz) {
            throw config.error("high-freq", "must lie above --low-freq.");
        }
        MelBands bands = new MelBands(bins, lowHz, Optional.of(highHz), MelBands.Bins.EXACT, FrequencyWarp.NONE);
        MelFilterBank bank = new MelFilterBank(bands, frames.sampleRate, fftSize);
        double[] flat = new double[fftSize / 2 + 1];
        Arrays.fill(flat, 1);
        for (int bin = 0; bin < bins; bin++) {
            if (!(bank.output(bin, flat) > 0)) {
                throw config.error("num-mel-bins", "leaves a filter with no FFT bin, which Kaldi refuses too.");
            }
        }
        return bank;
    }

    private double[] emptySpectrum(FrameOptions frames) {
        double[] spectrum = frames.ditherPower();
        for (int bin = 0; bin < spectrum.length; bin++) {
            double power = EMPTY_BAND * spectrum[bin];
            spectrum[bin] = scale == Spectrum.Scale.POWER ? power : Math.sqrt(power);
        }
        return spectrum;
    }

    /** Kaldi's transform is orthonormal, except that c0 keeps HTK's gain where it has HTK's place. */
    private double[] gains(double lifter) {
        double[] gains = new double[terms];
        for (int i = 1; i < terms; i++) {
            gains[i] = lifter < Float.MIN_NORMAL ? 1 : 1 + lifter / 2 * Math.sin(Math.PI * i / lifter);
        }
        gains[0] = htkCompatible ? 1 : Math.sqrt(0.5);
        return gains;
    }

    /** Codes one frame after another. For one thread. */
    final class Coder {
        private final Spectrum spectrum = Spectrum.ofSize(fftSize, scale);
        private final double[] energies = new double[bins];
        private final double[] values = cosines == null ? energies : new double[terms];

        /** The spectrum of a windowed frame. The next call overwrites the array. */
        double[] spectrum(double[] frame) {
            return spectrum.of(frame);
        }

        /** Whether the highest band holds far less than dither would put there. */
        boolean hasEmptyBand(double[] power) {
            return filters.output(bins - 1, power) < leastTopOutput;
        }

        /** Writes the vector of the frame that {@code windowing} gave last, from {@code out[start]} on. */
        void code(double[] power, Windowing windowing, float[] out, int start) {
            for (int bin = 0; bin < bins; bin++) {
                double energy = filters.output(bin, power);
                energies[bin] = logarithmic ? Convention.KALDI.log(energy) : energy;
            }
            if (cosines != null) {
                cosines.terms(energies, values);
            }
            boolean hasLevel = useEnergy || cosines != null;
            int first = cosines == null ? 0 : 1;
            int at = start + (hasLevel && !htkCompatible ? 1 : 0);
            for (int i = first; i < terms; i++) {
                out[at + i - first] = (float) values[i];
            }
            if (hasLevel) {
                out[htkCompatible ? start + dimension() - 1 : start] =
                        useEnergy ? logEnergy(windowing) : (float) values[0];
            }
        }

        private float logEnergy(Windowing windowing) {
            return Convention.KALDI.log(
                    Math.max(energyFloor, rawEnergy ? windowing.rawEnergy() : windowing.windowedEnergy()));
        }
    }
}
