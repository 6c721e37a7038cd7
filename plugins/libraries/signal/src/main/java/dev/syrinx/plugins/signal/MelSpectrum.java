package dev.syrinx.plugins.signal;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.report.Reporter;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The outputs of mel filters for one frame after another. For one thread. */
public final class MelSpectrum {
    public static final Option<Spectrum.Scale> SCALE = Option.choice(
                    "spectrum", Spectrum.Scale.class, "What the filters sum.")
            .byDefault(Spectrum.Scale.POWER);

    /** The options that a stage must declare, besides those of {@link Framing}, to call {@link #byRate}. */
    public static final List<Option<?>> OPTIONS = Stream.of(
                    List.<Option<?>>of(SCALE), MelBands.OPTIONS, FrequencyWarp.OPTIONS)
            .flatMap(List::stream)
            .toList();

    private final Spectrum spectrum;
    private final MelFilterBank filters;
    private final double[] outputs;

    private MelSpectrum(Spectrum spectrum, MelBands bands, int sampleRate) {
        this.spectrum = spectrum;
        filters = new MelFilterBank(bands, sampleRate, spectrum.fftSize());
        outputs = new double[bands.channels()];
    }

    /** Validates the options, and returns a factory of new instances for any sample rate. */
    public static IntFunction<MelSpectrum> byRate(Options options) {
        return byRate(options, Reporter.SILENT);
    }

    /** The same, with a warning for a rate at which some filters cover no bin. */
    public static IntFunction<MelSpectrum> byRate(Options options, Reporter reporter) {
        Framing framing = Framing.of(options);
        Spectrum.Scale scale = options.get(SCALE);
        MelBands bands = MelBands.of(options);
        EmptyFilters empty = new EmptyFilters(reporter);
        return rate -> {
            MelSpectrum mel = new MelSpectrum(new Spectrum(framing.windowSamples(rate), scale), bands, rate);
            empty.check(mel.filters.weights(), rate);
            return mel;
        };
    }

    /** The number of filters. */
    public int channels() {
        return outputs.length;
    }

    /** The frequency at which a filter peaks. Channels count from 0. */
    public double centreHz(int channel) {
        return filters.centreHz(channel);
    }

    /** Each filter's output, lowest first. The caller may change the array, and the next call overwrites it. */
    public double[] of(double[] frame) {
        double[] bins = spectrum.of(frame);
        for (int channel = 0; channel < outputs.length; channel++) {
            outputs[channel] = filters.output(channel, bins);
        }
        return outputs;
    }
}
