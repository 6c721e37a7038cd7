package dev.syrinx.core.cluster;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.frontend.FrameSum;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.core.frontend.FeatureSource;
import dev.syrinx.core.training.StateTracks;
import dev.syrinx.core.training.Total;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Makes the sum from which a front-end stage learns.
 *
 * @param before the stages before it
 * @param classes the pass that aligns the speech, if the stage needs that
 */
record FrameJob(Spec stage, FrontEnd before, int dimension, Selection utterances, Optional<PassJob> classes)
        implements Job.Summing {
    @Override
    public Summation<?> prepare(Premises premises) {
        Configured<FrontEndStage> configured = premises.services().configure(FrontEndStage.class, stage);
        return prepare((FrontEndStage.Summing<?>) configured.extension(), configured.options(), premises.services());
    }

    private <T extends FrameSum<T>> Summation<T> prepare(
            FrontEndStage.Summing<T> extension, Options options, Services services) {
        Supplier<T> sums = () -> extension.newSum(options, dimension, services);
        return new Summation<>(sums, held -> {
            Optional<Bootstrap> alignment = classes.map(pass -> pass.sum(held, StateTracks::new)
                    .map(Total::sum)
                    .orElseGet(StateTracks::new)
                    .by(pass.model()));
            return held.under(before).map(place -> {
                FeatureSource features = place.under(before).features();
                List<Utterance> own = features.among(utterances.in(held.share()));
                return new Total<>(
                        features.sum(new FeatureSource.Request<>(stage, sums, own, alignment, 1)), List.of());
            });
        });
    }
}
