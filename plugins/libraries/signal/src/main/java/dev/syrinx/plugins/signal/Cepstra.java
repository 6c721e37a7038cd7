package dev.syrinx.plugins.signal;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import java.util.List;

/**
 * Which cepstral coefficients are kept, and how they are weighted.
 *
 * @param count how many follow c0
 * @param lifter the length of the sine lifter; 0 for none
 */
public record Cepstra(int count, int lifter) {
    public static final Option<Integer> COUNT =
            Option.integer("cepstra", 1, 256, "Coefficients kept, from c1.").byDefault(12);
    public static final Option<Integer> LIFTER = Option.integer(
                    "lifter", 0, 1000, "Length of the sine lifter; 0 for none.")
            .byDefault(22);

    /** The options that a stage must declare to call {@link #of}. */
    public static final List<Option<?>> OPTIONS = List.of(COUNT, LIFTER);

    /** Reads the {@link #OPTIONS}. */
    public static Cepstra of(Options options) {
        return new Cepstra(options.get(COUNT), options.get(LIFTER));
    }

    /** The weight of each term, from c0, in a new array. */
    public double[] gains() {
        return CosineTransform.lifter(1 + count, lifter);
    }
}
