package dev.syrinx.plugins.hms;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.training.Schedule;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The options of an {@code hms} stage. Their help texts describe the components.
 *
 * @param inUse the weighting of the finished model
 */
record HmsOptions(
        Optional<Level> level,
        Start start,
        Smoothing smoothing,
        Weighting inTraining,
        Weighting inUse,
        int shared,
        double sharedWeight,
        double skips,
        double insertions,
        int multigram,
        Seeding seeding,
        Optional<Path> other) {
    private static final Option<Optional<Level>> LEVEL = Option.choice(
                    "level", Level.class, "Choose a model for each state of a phone, or one for the whole phone.")
            .optional("same");
    private static final Option<Start> START = Option.choice(
                    "start",
                    Start.class,
                    "At first, all of a slot's models are equally likely, or the tree's is certain.")
            .byDefault(Start.UNIFORM);
    private static final Option<Smoothing.RightContext> RIGHT_CONTEXT = Option.choice(
                    "right-context",
                    Smoothing.RightContext.class,
                    "The positions that know the next phone; last is far faster to search.")
            .byDefault(Smoothing.RightContext.LAST);
    private static final Option<Discount> DISCOUNT = Option.choice(
                    "discount", Discount.class, "How much is set aside for models that a context has not shown.")
            .byDefault(Discount.WITTEN_BELL);
    private static final Option<Smoothing.Backoff> BACKOFF = Option.choice(
                    "backoff", Smoothing.Backoff.class, "What a triphone falls back on.")
            .byDefault(Smoothing.Backoff.INTERPOLATED);
    private static final Option<Smoothing.Spread> SPREAD = Option.choice(
                    "spread",
                    Smoothing.Spread.class,
                    "Give the discounted mass to the unseen models only (Katz), or to all.")
            .byDefault(Smoothing.Spread.ALL);
    private static final Option<Smoothing.Clustering> CLUSTER = Option.choice(
                    "cluster",
                    Smoothing.Clustering.class,
                    "Let contexts share distributions, by the tree or by KL distance.")
            .byDefault(Smoothing.Clustering.NONE);
    private static final Option<Double> KL_THRESHOLD = Option.real(
                    "kl-threshold", 0, 10, "The distance up to which cluster=kl merges.")
            .byDefault(0.05);
    private static final Option<Double> SCALE = Option.real(
                    "scale", 0, 100, "Multiplies the MSM's log probabilities, in training too.")
            .byDefault(6.0);
    private static final Option<Boolean> RENORMALISE = Option.flag(
                    "renormalise", "Let the likeliest model of each distribution cost nothing.")
            .byDefault(true);
    private static final Option<Double> MASS = Option.real(
                    "mass", 0.01, 1, "The finished model keeps the likeliest models that have this much probability.")
            .byDefault(0.97);
    private static final Option<Double> TRAINING_MASS =
            Option.real("training-mass", 0.01, 1, "The same, during training.").byDefault(0.95);
    private static final Option<Optional<Integer>> MAX_MODELS = Option.integer(
                    "max-models", 1, 100_000, "A limit on the models of a distribution, whatever their mass.")
            .optional("none");
    private static final Option<Integer> SHARE = Option.integer(
                    "share", 0, 100, "For each state, so many of the nearest in other phones become choices too.")
            .byDefault(0);
    private static final Option<Double> SHARE_WEIGHT = Option.real(
                    "share-weight", 0.01, 0.9, "The probability that those start with.")
            .byDefault(0.3);
    private static final Option<Double> SKIPS = Option.real(
                    "skips", 0, 0.9, "The probability with which leaving out a state starts; 0 for never.")
            .byDefault(0.0);
    private static final Option<Double> INSERTIONS = Option.real(
                    "insertions", 0, 0.9, "The probability with which two states in one position start; 0 for never.")
            .byDefault(0.0);
    private static final Option<Integer> MULTIGRAM = Option.integer(
                    "multigram",
                    0,
                    8,
                    "Count over all ways to divide the states into strings this long at most; 0 for none.")
            .byDefault(0);
    private static final Option<Seeding> SEEDING = Option.choice(
                    "seeding",
                    Seeding.class,
                    "New models come from a context's likeliest, or evenly from all its models.")
            .byDefault(Seeding.LIKELIEST);
    private static final Option<Optional<Path>> WITH = Option.file(
                    "with", "Tied triphones from another corpus or front end, whose states become choices too.")
            .optional("none");
    private static final int ITERATIONS = 2;

    /** The MSM of the first iteration (5.4.2). */
    enum Start {
        UNIFORM,
        TREE
    }

    /** Which models {@code share} and {@code insertions} add, and how they divide their probability. */
    enum Seeding {
        LIKELIEST,
        /** As in the thesis (5.4.6, 5.4.7). */
        EVEN
    }

    static List<Option<?>> declared() {
        return Schedule.options(
                ITERATIONS,
                LEVEL,
                START,
                RIGHT_CONTEXT,
                DISCOUNT,
                BACKOFF,
                SPREAD,
                CLUSTER,
                KL_THRESHOLD,
                SCALE,
                RENORMALISE,
                MASS,
                TRAINING_MASS,
                MAX_MODELS,
                SHARE,
                SHARE_WEIGHT,
                SKIPS,
                INSERTIONS,
                MULTIGRAM,
                SEEDING,
                WITH);
    }

    /** Throws a {@link UsageException} if the options do not go together at this level. */
    void check(Level at) {
        if (at == Level.PHONE && (shared > 0 || insertions > 0)) {
            throw new UsageException("'share' and 'insertions' work on single states, so they need level=state.");
        }
        if (other.isPresent() && (at == Level.PHONE || start == Start.TREE)) {
            throw new UsageException(
                    "'with' offers single states to every context, so it needs level=state and start=uniform.");
        }
    }

    /** Returns whether any option adds models, which needs the counts of an earlier iteration. */
    boolean adds() {
        return shared > 0 || skips > 0 || insertions > 0 || multigram > 0;
    }

    static HmsOptions of(Options options) {
        int maxModels = options.get(MAX_MODELS).orElse(Integer.MAX_VALUE);
        return new HmsOptions(
                options.get(LEVEL),
                options.get(START),
                new Smoothing(
                        options.get(RIGHT_CONTEXT),
                        options.get(DISCOUNT),
                        options.get(BACKOFF),
                        options.get(SPREAD),
                        options.get(CLUSTER),
                        options.get(KL_THRESHOLD)),
                new Weighting(options.get(TRAINING_MASS), maxModels, options.get(SCALE), true),
                new Weighting(options.get(MASS), maxModels, options.get(SCALE), options.get(RENORMALISE)),
                options.get(SHARE),
                options.get(SHARE_WEIGHT),
                options.get(SKIPS),
                options.get(INSERTIONS),
                options.get(MULTIGRAM),
                options.get(SEEDING),
                options.get(WITH));
    }
}
