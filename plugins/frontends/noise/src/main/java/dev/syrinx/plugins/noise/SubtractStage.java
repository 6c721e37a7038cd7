package dev.syrinx.plugins.noise;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import java.util.List;
import org.pf4j.Extension;

/** Takes steady noise out of audio by spectral subtraction. */
@Extension
public final class SubtractStage implements FrontEndStage {
    private static final Option<Double> FACTOR = Option.real(
                    "factor", 0, 20, "How many times the noise's power is subtracted.")
            .byDefault(2.0);
    private static final Option<Double> FLOOR = Option.real(
                    "floor", 0, 1, "The share of the noise's power below which no bin is lowered.")
            .byDefault(0.1);
    private static final Option<Double> QUIETEST = Option.real(
                    "quietest", 0, 1, "The share of the frames that is taken for noise; at least one is.")
            .byDefault(0.1);
    private static final Option<Double> WINDOW_MS = Option.real(
                    "window-ms", 4, 1000, "Length of a frame. Frames overlap by half.")
            .byDefault(32.0);
    private static final Option<Boolean> TRACK = Option.flag(
                    "track", "Follow noise that changes, starting from the quietest frames.")
            .byDefault(false);

    @Override
    public String name() {
        return "subtract";
    }

    @Override
    public String summary() {
        return "Subtracts the spectrum of a recording's quietest frames from all of it.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FACTOR, FLOOR, QUIETEST, WINDOW_MS, TRACK);
    }

    @Override
    public Processor create(Options options, BinaryReader learned, Services services) {
        return new Subtractor(
                options.get(FACTOR),
                options.get(FLOOR),
                options.get(QUIETEST),
                options.get(WINDOW_MS),
                options.get(TRACK));
    }
}
