package dev.syrinx.plugins.sphinxfe;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.plugins.signal.Cepstra;
import dev.syrinx.plugins.signal.CosineTransform;
import dev.syrinx.plugins.signal.EmptyFilters;
import dev.syrinx.plugins.signal.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Audio to cepstra: power spectrum, mel filters, perhaps noise suppression, log, cosine transform and lifter. */
final class SphinxCepstra implements Processor.Streaming {
    /** How the cosine transform of N log energies is scaled. */
    enum Transform {
        /** By 1 / N, with the lowest channel at half weight. */
        LEGACY,
        /** To be orthonormal. */
        DCT,
        /** By sqrt(2 / N), c0 too. */
        HTK;

        /** Returns a term's gain, relative to the sqrt(2 / N) of a {@link CosineTransform}. */
        double gain(int term, int channels) {
            return switch (this) {
                case LEGACY -> Math.sqrt(0.5 / channels);
                case DCT -> term == 0 ? Math.sqrt(0.5) : 1;
                case HTK -> 1;
            };
        }
    }

    private static final Option<Transform> TRANSFORM = Option.choice(
                    "transform", Transform.class, "How the cosine transform is scaled.")
            .byDefault(Transform.DCT);
    private static final Option<Boolean> REMOVE_NOISE = Option.flag(
                    "remove-noise", "Track the noise in each mel channel, and suppress it.")
            .byDefault(true);
    private static final Option<Optional<Integer>> FFT_SIZE = Option.integer(
                    "fft-size", 2, 1 << 16, "Points in the transform, a power of two; auto is the least that fits.")
            .optional("auto");
    static final List<Option<?>> OPTIONS = List.of(Cepstra.COUNT, Cepstra.LIFTER, TRANSFORM, REMOVE_NOISE, FFT_SIZE);

    /** Added before taking the log, so that digital silence gives a finite value. */
    private static final double ENERGY_OFFSET = 1e-4;

    private static final long MAX_VALUES = Integer.MAX_VALUE - 8;

    private final Options options;
    private final EmptyFilters emptyFilters;
    private final int dimension;
    private final CosineTransform cosines;
    private final double lowestChannelWeight;

    SphinxCepstra(Options options, EmptyFilters emptyFilters) {
        this.emptyFilters = emptyFilters;
        this.options = options;
        int channels = options.get(SphinxFilterBank.CHANNELS);
        dimension = 1 + options.get(Cepstra.COUNT);
        if (dimension > channels) {
            throw new UsageException("sphinx cannot take c0 and " + (dimension - 1) + " cepstra from " + channels
                    + " channels. Lower cepstra, or raise channels.");
        }
        if (options.get(FFT_SIZE).filter(size -> Integer.bitCount(size) != 1).isPresent()) {
            throw new UsageException("fft-size must be a power of two, such as 512.");
        }
        Transform transform = options.get(TRANSFORM);
        int lifter = options.get(Cepstra.LIFTER);
        double[] gains = new double[dimension];
        Arrays.setAll(gains, term -> transform.gain(term, channels) * lift(term, lifter));
        cosines = new CosineTransform(channels, gains);
        lowestChannelWeight = transform == Transform.LEGACY ? 0.5 : 1;
    }

    @Override
    public Features apply(Audio audio, Speaker speaker) {
        Frames frames = new Frames(options, audio, 0, true);
        return new Coder(frames.windowSamples(), audio.sampleRate()).cepstra(frames);
    }

    @Override
    public int shiftSamples(int sampleRate) {
        return Frames.shiftSamples(options, sampleRate);
    }

    @Override
    public Function<Audio, Features> begin() {
        return new Function<>() {
            private @Nullable Coder coder;
            private float sampleBefore;

            @Override
            public Features apply(Audio audio) {
                Frames frames = new Frames(options, audio, sampleBefore, false);
                sampleBefore = frames.sampleBeforeNext();
                coder = coder == null ? new Coder(frames.windowSamples(), audio.sampleRate()) : coder;
                return coder.cepstra(frames);
            }
        };
    }

    /** Codes successive frames, and tracks their noise. For one thread. */
    private final class Coder {
        private final Spectrum spectrum;
        private final SphinxFilterBank filters;
        private final double[] energies;
        private final @Nullable NoiseSuppressor suppressor;

        Coder(int windowSamples, int sampleRate) {
            spectrum = spectrum(windowSamples);
            filters = new SphinxFilterBank(options, sampleRate, spectrum.fftSize(), emptyFilters);
            energies = new double[filters.channels()];
            suppressor = options.get(REMOVE_NOISE) ? new NoiseSuppressor(energies.length) : null;
        }

        Features cepstra(Frames frames) {
            if ((long) frames.count() * dimension > MAX_VALUES) {
                throw new SyrinxException("The features would exceed the limit of " + MAX_VALUES
                        + " values in one utterance. Cut the audio into segments, or raise shift-ms.");
            }
            float[] values = new float[frames.count() * dimension];
            for (int frame = 0; frame < frames.count(); frame++) {
                filters.apply(spectrum.of(frames.get(frame)), energies);
                if (suppressor != null) {
                    suppressor.suppress(energies);
                }
                code(energies, values, frame * dimension);
            }
            return new Features(values, dimension, frames.timeline());
        }
    }

    private void code(double[] energies, float[] values, int start) {
        for (int channel = 0; channel < energies.length; channel++) {
            energies[channel] = Math.log(energies[channel] + ENERGY_OFFSET);
        }
        energies[0] *= lowestChannelWeight;
        for (int term = 0; term < dimension; term++) {
            values[start + term] = (float) cosines.term(term, energies);
        }
    }

    private Spectrum spectrum(int windowSamples) {
        int size = options.get(FFT_SIZE).orElse(windowSamples);
        if (size < windowSamples) {
            throw new SyrinxException("fft-size=" + size + " is less than the " + windowSamples
                    + " samples of a window. Raise it, or shorten the window.");
        }
        return new Spectrum(size, Spectrum.Scale.POWER);
    }

    /** The sine lifter, whose height Sphinx rounds down to a whole number. */
    private static double lift(int term, int length) {
        int height = length / 2;
        return length == 0 ? 1 : 1 + height * Math.sin(Math.PI * term / length);
    }
}
