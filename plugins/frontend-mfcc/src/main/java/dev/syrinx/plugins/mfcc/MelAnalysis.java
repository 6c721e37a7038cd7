package dev.syrinx.plugins.mfcc;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.api.signal.Timeline;
import dev.syrinx.plugins.signal.CosineTransform;
import dev.syrinx.plugins.signal.FrameReader;
import dev.syrinx.plugins.signal.Framing;
import dev.syrinx.plugins.signal.LogEnergy;
import dev.syrinx.plugins.signal.MelBands;
import dev.syrinx.plugins.signal.MelFilterBank;
import dev.syrinx.plugins.signal.Spectrum;

/**
 * Audio to log mel filter outputs or to their cepstra from c1, followed by the {@link EnergyTerms}. It works a block of
 * frames at a time, so it needs little memory beyond its result.
 */
final class MelAnalysis implements Processor.Analysis {
    static final Option<Spectrum.Scale> SPECTRUM = Option.choice(
                    "spectrum", Spectrum.Scale.class, "What the filters sum.")
            .byDefault(Spectrum.Scale.POWER);
    static final Option<EnergyTerms> ENERGY =
            Option.choice("energy", EnergyTerms.class, "What ends each vector: c0, log energy, both or neither.");

    private static final int BLOCK_FRAMES = 64;
    private static final long MAX_VALUES = Integer.MAX_VALUE - 8;

    private final Framing framing;
    private final Spectrum.Scale scale;
    private final MelBands bands;
    private final EnergyTerms energyTerms;
    private final LogEnergy logEnergy;
    private final Kernels kernels;
    private final CosineTransform cosines;
    private final boolean cepstral;
    /** The components before the energy terms. */
    private final int coefficients;

    private final int dimension;

    /** With no cepstra, the filter outputs themselves are the features. */
    private MelAnalysis(Options options, int cepstra, int lifter, Kernels kernels) {
        this.kernels = kernels;
        framing = Framing.of(options);
        scale = options.get(SPECTRUM);
        bands = MelBands.of(options);
        energyTerms = options.get(ENERGY);
        logEnergy = LogEnergy.of(options);
        cosines = new CosineTransform(bands.channels(), CosineTransform.lifter(1 + cepstra, lifter));
        cepstral = cepstra > 0;
        coefficients = cepstral ? cepstra : bands.channels();
        dimension = coefficients + energyTerms.count();
    }

    static MelAnalysis filterBank(Options options, Kernels kernels) {
        return new MelAnalysis(options, 0, 0, kernels);
    }

    static MelAnalysis cepstra(Options options, int cepstra, int lifter, Kernels kernels) {
        return new MelAnalysis(options, cepstra, lifter, kernels);
    }

    @Override
    public Features apply(Audio audio, Speaker speaker) {
        Timeline timeline = framing.timeline(audio);
        if ((long) timeline.frames() * dimension > MAX_VALUES) {
            throw new SyrinxException("The features would exceed the limit of " + MAX_VALUES
                    + " values in one utterance. Cut the audio into segments, or raise shift-ms.");
        }
        float[] values = new float[timeline.frames() * dimension];
        if (values.length > 0) {
            analyse(audio, timeline.frames(), values);
        }
        return new Features(values, dimension, timeline);
    }

    private void analyse(Audio audio, int frames, float[] values) {
        Block block = new Block(audio);
        for (int first = 0; first < frames; first += BLOCK_FRAMES) {
            int count = Math.min(BLOCK_FRAMES, frames - first);
            for (int column = 0; column < count; column++) {
                block.readFrame(column);
            }
            block.transform();
            for (int column = 0; column < count; column++) {
                block.writeFrame(column, values, (first + column) * dimension);
            }
        }
        if (energyTerms.hasLogEnergy()) {
            logEnergy.finish(values, dimension);
        }
    }

    /** The workspace of one call. Its matrices have a column for each frame of the block. */
    private final class Block {
        private final FrameReader reader;
        private final Spectrum spectrum;
        private final MelFilterBank filters;
        private final float[] logOutputs = new float[bands.channels() * BLOCK_FRAMES];
        private final float[] cepstra = new float[cosines.terms() * BLOCK_FRAMES];
        private final float[] logEnergies = new float[BLOCK_FRAMES];

        Block(Audio audio) {
            reader = new FrameReader(framing, audio);
            spectrum = new Spectrum(framing.windowSamples(audio.sampleRate()), scale);
            filters = new MelFilterBank(bands, audio.sampleRate(), spectrum.fftSize());
        }

        void readFrame(int column) {
            double[] bins = spectrum.of(reader.next());
            for (int channel = 0; channel < bands.channels(); channel++) {
                logOutputs[channel * BLOCK_FRAMES + column] = LogEnergy.flooredLog(filters.output(channel, bins));
            }
            if (energyTerms.hasLogEnergy()) {
                logEnergies[column] = logEnergy.measure(reader);
            }
        }

        void transform() {
            if (cepstral || energyTerms.hasC0()) {
                cosines.apply(kernels, logOutputs, cepstra, BLOCK_FRAMES);
            }
        }

        void writeFrame(int column, float[] values, int start) {
            for (int i = 0; i < coefficients; i++) {
                values[start + i] =
                        cepstral ? cepstra[(i + 1) * BLOCK_FRAMES + column] : logOutputs[i * BLOCK_FRAMES + column];
            }
            if (energyTerms.hasC0()) {
                values[start + coefficients] = cepstra[column];
            }
            if (energyTerms.hasLogEnergy()) {
                values[start + dimension - 1] = logEnergies[column];
            }
        }
    }
}
