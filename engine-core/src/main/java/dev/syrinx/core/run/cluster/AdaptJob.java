package dev.syrinx.core.run.cluster;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.model.Model;
import dev.syrinx.core.acoustic.training.Shortfalls;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Adapts each training speaker's features to a model. */
record AdaptJob(Model model, Spec adapter, Selection utterances) implements Job.Listing<AdaptJob.Adapted> {
    record Adapted(Map<String, FrontEnd> bySpeaker, List<Shortfalls.Note> shortfalls) {}

    @Override
    public Class<Adapted> result() {
        return Adapted.class;
    }

    @Override
    public Function<HeldShare, Adapted> prepare(Premises premises) {
        return held -> held.having(utterances.in(held.share()), model.frontEnd())
                .map(place -> new Adapted(
                        place.adapt(model, adapter, utterances.in(held.share())),
                        place.shortfalls().toList()))
                .orElse(new Adapted(Map.of(), List.of()));
    }
}
