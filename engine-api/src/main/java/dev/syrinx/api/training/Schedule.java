package dev.syrinx.api.training;

import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How {@link Trainer#refine} proceeds. Mixtures grow by equal factors over the middle iterations; the first and the
 * last only re-estimate.
 *
 * @param gaussians how many the model should end with, where the data allows
 */
public record Schedule(int gaussians, int iterations, Posteriors.Method method, Floors floors) {
    private static final Option<Optional<Integer>> GAUSSIANS = Option.integer(
                    "gaussians", 1, 10_000_000, "Gaussians in the whole model; auto follows the amount of data.")
            .optional("auto");
    private static final Option<Integer> ITERATIONS = Option.integer("iterations", 1, 1000, "Passes over the data.");
    private static final Option<Posteriors.Method> METHOD = Option.choice(
                    "method", Posteriors.Method.class, "Learn from all alignments, or from the best one.")
            .byDefault(Posteriors.Method.BAUM_WELCH);
    private static final Option<Double> VARIANCE_FLOOR = Option.real(
                    "variance-floor", 1e-6, 1, "Least variance, as a share of the variance of all the data.")
            .byDefault(0.05);
    private static final Option<Double> WEIGHT_FLOOR = Option.real(
                    "weight-floor", 1e-9, 0.01, "Least weight of a Gaussian in its mixture.")
            .byDefault(1e-5);

    private static final Option<Double> SMOOTHING = Option.real(
                    "variance-smoothing", 0, 1e6, "Frames' worth of its state's variance that each Gaussian is given.")
            .byDefault(30.0);

    /** A stage's own options, followed by those that {@link #of} reads, so that all stages spell them alike. */
    public static List<Option<?>> options(int defaultIterations, Option<?>... own) {
        Stream<Option<?>> shared = Stream.of(
                GAUSSIANS, ITERATIONS.byDefault(defaultIterations), METHOD, VARIANCE_FLOOR, WEIGHT_FLOOR, SMOOTHING);
        return Stream.concat(Stream.of(own), shared).toList();
    }

    /** The schedule that the user asked for, with {@code autoGaussians} unless they gave a number. */
    public static Schedule of(Options options, int autoGaussians) {
        return new Schedule(
                options.get(GAUSSIANS).orElse(autoGaussians),
                options.get(ITERATIONS),
                options.get(METHOD),
                floors(options));
    }

    /** The floors that the user asked for. */
    public static Floors floors(Options options) {
        return new Floors(options.get(VARIANCE_FLOOR), options.get(WEIGHT_FLOOR), options.get(SMOOTHING));
    }
}
