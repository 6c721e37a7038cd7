package dev.syrinx.core.run.cluster;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.frontend.FrameSum;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.core.acoustic.training.StateTracks;
import dev.syrinx.core.acoustic.training.Total;
import dev.syrinx.core.features.frontend.FeatureSource;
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
            List<Utterance> own = utterances.in(held.share());
            FeatureSource.Request<T> request = new FeatureSource.Request<>(stage, sums, own, alignment, 1);
            return held.having(own, before)
                    .map(place -> new Total<>(place.under(before).features().sum(request), List.of()));
        });
    }
}
