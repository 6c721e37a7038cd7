package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Scorer;
import dev.syrinx.api.model.ScorerExtension;
import dev.syrinx.api.report.UsageException;
import java.util.List;
import org.pf4j.Extension;

/** Scores states with the network that {@link TdnnStage} trained. */
@Extension
public final class TdnnScorer implements ScorerExtension {
    static final String NAME = "tdnn";

    private static final Option<Double> SCALE = Option.real(
                    "scale", 0.01, 100, "Multiplies the scores, so that the weights and beams of mixtures suit them.")
            .byDefault(3.4);
    private static final Option<Double> PRIOR_SCALE = Option.real(
                    "prior-scale", 0, 2, "The share of each state's log prior that is taken from its log posterior.")
            .byDefault(1.0);

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "The model's time-delay network: each state's posterior over its prior.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SCALE, PRIOR_SCALE);
    }

    @Override
    public Scorer create(Options options, Model model, Services services) {
        if (!model.scorer().spec().name().equals(NAME)) {
            throw new UsageException("This model has no network. Train one with 'syrinx train --units tdnn'.");
        }
        return new HybridScorer(
                TrainedNetwork.read(model.scorer().learned()),
                options.get(SCALE).floatValue(),
                options.get(PRIOR_SCALE).floatValue(),
                services.kernels());
    }
}
