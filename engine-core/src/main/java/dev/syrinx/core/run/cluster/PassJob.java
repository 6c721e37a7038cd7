package dev.syrinx.core.run.cluster;

import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.SegmentingUnits;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.pass.Pass;
import dev.syrinx.api.pass.Tally;
import dev.syrinx.core.acoustic.training.PassTask;
import dev.syrinx.core.acoustic.training.Total;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A {@link PassTask} for a cluster.
 *
 * @param target empty for the model's own front end
 */
record PassJob(Spec pass, Model model, Selection utterances, Guide guide, Optional<FrontEnd> target)
        implements Job.Summing {
    @Override
    public Summation<?> prepare(Premises premises) {
        Configured<? extends NamedExtension> configured = premises.services().configure(Pass.class, pass);
        return prepare((Pass<?>) configured.extension(), configured.options(), premises.services());
    }

    /** Empty if the share has no features. */
    <T extends Tally<T>> Optional<Total<T>> sum(HeldShare held, Supplier<T> tallies) {
        PassTask task = new PassTask(pass, model, utterances.in(held.share()), guide, target.orElse(model.frontEnd()));
        if (guide.usesSegments() && model.units().model() instanceof SegmentingUnits units) {
            held.having(task.utterances(), units.frontEnd());
        }
        return held.having(task.utterances(), model.frontEnd(), task.target()).map(place -> place.sum(task, tallies));
    }

    private <T extends Tally<T>> Summation<T> prepare(Pass<T> extension, Options options, Services services) {
        Supplier<T> tallies = extension.prepare(options, model, services);
        return new Summation<>(tallies, held -> sum(held, tallies));
    }
}
