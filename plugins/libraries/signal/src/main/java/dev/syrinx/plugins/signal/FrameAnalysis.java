package dev.syrinx.plugins.signal;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.api.signal.Timeline;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Audio to a vector for each frame: the coefficients from a {@link FrameCoder}, and the {@link EnergyTerms}. It holds
 * one frame at a time, so it needs little memory beyond its result.
 */
public final class FrameAnalysis implements Processor.Streaming {
    public static final Option<EnergyTerms> ENERGY = Option.choice(
            "energy", EnergyTerms.class, "What each vector has for loudness: c0, log energy, both or neither.");

    private static final long MAX_VALUES = Integer.MAX_VALUE - 8;

    private final Framing framing;
    private final EnergyTerms energyTerms;
    private final LogEnergy logEnergy;
    private final Convention convention;
    private final int coefficients;
    private final int dimension;
    private final IntFunction<FrameCoder> coders;

    /**
     * Reads {@link #ENERGY} and the options of {@link Framing} and {@link LogEnergy}.
     *
     * @param coefficients how many terms the coder gives besides c0
     * @param coders makes a new coder for a sample rate
     */
    public FrameAnalysis(Options options, Convention convention, int coefficients, IntFunction<FrameCoder> coders) {
        framing = Framing.of(options);
        energyTerms = options.get(ENERGY);
        logEnergy = LogEnergy.of(options);
        this.convention = convention;
        this.coefficients = coefficients;
        this.coders = coders;
        dimension = coefficients + energyTerms.count();
    }

    @Override
    public Features apply(Audio audio, Speaker speaker) {
        return new Stream().apply(audio);
    }

    @Override
    public int shiftSamples(int sampleRate) {
        return framing.shiftSamples(sampleRate);
    }

    @Override
    public Function<Audio, Features> begin() {
        return new Stream();
    }

    /** Analyses pieces of audio at one rate. Energy is normalised by the loudest frame so far. */
    private final class Stream implements Function<Audio, Features> {
        private @Nullable FrameCoder coder;
        private double peakLogEnergy;

        @Override
        public Features apply(Audio audio) {
            Timeline timeline = framing.timeline(audio);
            if ((long) timeline.frames() * dimension > MAX_VALUES) {
                throw new SyrinxException("The features would exceed the limit of " + MAX_VALUES
                        + " values in one utterance. Cut the audio into segments, or raise shift-ms.");
            }
            float[] values = new float[timeline.frames() * dimension];
            if (values.length > 0) {
                coder = coder == null ? coders.apply(audio.sampleRate()) : coder;
                analyse(audio, coder, values);
            }
            if (energyTerms.hasLogEnergy()) {
                peakLogEnergy = logEnergy.finish(values, dimension, peakLogEnergy);
            }
            if (convention == Convention.KALDI) {
                putEnergyFirst(values);
            }
            return new Features(values, dimension, timeline);
        }
    }

    private void analyse(Audio audio, FrameCoder coder, float[] values) {
        FrameReader reader = new FrameReader(framing, audio);
        double[] terms = new double[1 + coefficients];
        for (int start = 0; start < values.length; start += dimension) {
            coder.code(reader.next(), terms);
            for (int i = 0; i < coefficients; i++) {
                values[start + i] = (float) terms[i + 1];
            }
            if (energyTerms.hasC0()) {
                values[start + coefficients] = (float) terms[0];
            }
            if (energyTerms.hasLogEnergy()) {
                values[start + dimension - 1] = convention.log(logEnergy.energy(reader));
            }
        }
    }

    private void putEnergyFirst(float[] values) {
        float[] energies = new float[energyTerms.count()];
        for (int start = 0; start < values.length; start += dimension) {
            System.arraycopy(values, start + coefficients, energies, 0, energies.length);
            System.arraycopy(values, start, values, start + energies.length, coefficients);
            System.arraycopy(energies, 0, values, start, energies.length);
        }
    }
}
