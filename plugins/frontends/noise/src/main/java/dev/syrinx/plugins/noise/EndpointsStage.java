package dev.syrinx.plugins.noise;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import java.util.List;
import org.pf4j.Extension;

/** Cuts off what comes before and after the speech. */
@Extension
public final class EndpointsStage implements FrontEndStage {
    private static final double MAX_MS = 10_000;
    private static final Option<Double> BEFORE_MS = Option.real(
                    "before-ms", -MAX_MS, MAX_MS, "Kept before the speech; a negative margin cuts into it.")
            .byDefault(30.0);
    private static final Option<Double> AFTER_MS = Option.real(
                    "after-ms", -MAX_MS, MAX_MS, "The same after the speech.")
            .byDefault(30.0);
    private static final Option<Double> THRESHOLD = Option.real(
                    "threshold", 0, 100, "How far speech is above the background, in the latter's deviations.")
            .byDefault(4.0);
    private static final Option<Endpointer.Rule> RULE = Option.choice(
                    "rule",
                    Endpointer.Rule.class,
                    "The background is the quietest frames, or the first 200 ms with a fixed trigger.")
            .byDefault(Endpointer.Rule.QUIETEST);

    @Override
    public String name() {
        return "endpoints";
    }

    @Override
    public String summary() {
        return "Cuts off what comes before and after the speech, found by power and zero crossings.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(BEFORE_MS, AFTER_MS, THRESHOLD, RULE);
    }

    @Override
    public Processor create(Options options, BinaryReader learned, Services services) {
        return new Endpointer(options.get(BEFORE_MS), options.get(AFTER_MS), options.get(THRESHOLD), options.get(RULE));
    }
}
