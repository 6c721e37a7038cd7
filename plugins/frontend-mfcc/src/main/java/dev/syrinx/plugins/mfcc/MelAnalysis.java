package dev.syrinx.plugins.mfcc;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.frontend.Processor;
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
 * Audio to log mel filter outputs or to their cepstra from c1, followed by the {@link EnergyTerms}. It holds one frame
 * at a time, so it needs little memory beyond its result.
 */
final class MelAnalysis implements Processor.Analysis {
    static final Option<Spectrum.Scale> SPECTRUM = Option.choice(
                    "spectrum", Spectrum.Scale.class, "What the filters sum.")
            .byDefault(Spectrum.Scale.POWER);
    static final Option<EnergyTerms> ENERGY =
            Option.choice("energy", EnergyTerms.class, "What ends each vector: c0, log energy, both or neither.");

    private static final long MAX_VALUES = Integer.MAX_VALUE - 8;

    private final Framing framing;
    private final Spectrum.Scale scale;
    private final MelBands bands;
    private final EnergyTerms energyTerms;
    private final LogEnergy logEnergy;
    private final CosineTransform cosines;
    private final boolean cepstral;
    /** The components before the energy terms. */
    private final int coefficients;

    private final int dimension;

    /** With no cepstra, the filter outputs themselves are the features. */
    private MelAnalysis(Options options, int cepstra, int lifter) {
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

    static MelAnalysis filterBank(Options options) {
        return new MelAnalysis(options, 0, 0);
    }

    static MelAnalysis cepstra(Options options, int cepstra, int lifter) {
        return new MelAnalysis(options, cepstra, lifter);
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
            analyse(audio, values);
        }
        return new Features(values, dimension, timeline);
    }

    private void analyse(Audio audio, float[] values) {
        FrameReader reader = new FrameReader(framing, audio);
        Spectrum spectrum = new Spectrum(framing.windowSamples(audio.sampleRate()), scale);
        MelFilterBank filters = new MelFilterBank(bands, audio.sampleRate(), spectrum.fftSize());
        double[] logOutputs = new double[bands.channels()];
        for (int start = 0; start < values.length; start += dimension) {
            double[] bins = spectrum.of(reader.next());
            for (int channel = 0; channel < logOutputs.length; channel++) {
                logOutputs[channel] = LogEnergy.flooredLog(filters.output(channel, bins));
            }
            writeFrame(logOutputs, reader, values, start);
        }
        if (energyTerms.hasLogEnergy()) {
            logEnergy.finish(values, dimension);
        }
    }

    private void writeFrame(double[] logOutputs, FrameReader reader, float[] values, int start) {
        for (int i = 0; i < coefficients; i++) {
            values[start + i] = (float) (cepstral ? cosines.term(i + 1, logOutputs) : logOutputs[i]);
        }
        if (energyTerms.hasC0()) {
            values[start + coefficients] = (float) cosines.term(0, logOutputs);
        }
        if (energyTerms.hasLogEnergy()) {
            values[start + dimension - 1] = logEnergy.measure(reader);
        }
    }
}
