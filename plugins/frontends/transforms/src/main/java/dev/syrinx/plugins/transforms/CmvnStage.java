package dev.syrinx.plugins.transforms;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Moments;
import dev.syrinx.api.signal.Speaker;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pf4j.Extension;

/**
 * Cepstral mean and variance normalisation. The mean of one short word reflects the word more than the channel, so a
 * fitted stage smooths the statistics of short audio with those of the training data.
 */
@Extension
public final class CmvnStage implements FrontEndStage.Summing<CmvnStatistics> {
    /** The audio over which statistics are taken. */
    private enum Scope {
        SPEAKER,
        UTTERANCE,
        RUNNING
    }

    private static final double MAX_MS = 3_600_000;
    private static final Option<Scope> SCOPE = Option.choice(
                    "scope", Scope.class, "The audio that is measured; running uses only what came before.")
            .byDefault(Scope.SPEAKER);
    private static final Option<Boolean> VARIANCE = Option.flag(
                    "variance", "Also scale each component to unit variance.")
            .byDefault(false);
    private static final Option<Double> PRIOR_MS = Option.real(
                    "prior-ms", 0, MAX_MS, "Less audio than this is topped up from the training data's statistics.")
            .byDefault(3000.0);
    private static final Option<Double> WINDOW_MS = Option.real(
                    "window-ms", 10, MAX_MS, "How far back scope=running looks, and any scope on live audio.")
            .byDefault(6000.0);
    private static final Option<Optional<Integer>> COMPONENTS = Option.integer(
                    "components", 1, 100_000, "How many components are normalised, from the first.")
            .optional("all");
    private static final Option<Boolean> COUNT_MUTE = Option.flag(
                    "count-mute", "Let digital silence into the statistics.")
            .byDefault(false);

    @Override
    public String name() {
        return "cmvn";
    }

    @Override
    public String summary() {
        return "Mean and variance normalisation: per speaker, per utterance or running.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SCOPE, VARIANCE, PRIOR_MS, WINDOW_MS, COMPONENTS, COUNT_MUTE);
    }

    @Override
    public Fitting fitting(Options options) {
        return options.get(PRIOR_MS) > 0 ? Fitting.OPTIONAL : Fitting.NONE;
    }

    @Override
    public void fit(Options options, FittingData data, BinaryWriter learned, Services services) {
        Moments training = data.sum(this, options, Optional.empty(), services).moments();
        if (training.count() > 0) {
            training.write(learned);
        }
    }

    @Override
    public CmvnStatistics newSum(Options options, int dimension, Services services) {
        return new CmvnStatistics(dimension, options.get(COUNT_MUTE));
    }

    @Override
    public Processor create(Options options, BinaryReader learned, Services services) {
        Normaliser normaliser = new Normaliser(
                learned.hasMore() ? Optional.of(Moments.read(learned)) : Optional.empty(),
                options.get(PRIOR_MS) / 1000,
                options.get(WINDOW_MS) / 1000,
                options.get(VARIANCE),
                options.get(COMPONENTS).orElse(Integer.MAX_VALUE),
                options.get(COUNT_MUTE),
                services.reporter());

        return switch (options.get(SCOPE)) {
            case SPEAKER -> new SpeakerNormaliser(normaliser);
            case UTTERANCE -> new UtteranceNormaliser(normaliser);
            case RUNNING -> new RunningNormaliser(normaliser);
        };
    }

    private record UtteranceNormaliser(Normaliser normaliser) implements Processor.Running {
        @Override
        public Features apply(Features features, Speaker speaker) {
            return normaliser.byUtterance(features);
        }

        @Override
        public UnaryOperator<Features> begin() {
            return normaliser.byRecentBlocks();
        }
    }

    private record RunningNormaliser(Normaliser normaliser) implements Processor.Running {
        @Override
        public Features apply(Features features, Speaker speaker) {
            return begin().apply(features);
        }

        @Override
        public UnaryOperator<Features> begin() {
            return normaliser.running();
        }
    }
}
