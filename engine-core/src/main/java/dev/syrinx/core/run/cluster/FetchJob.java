package dev.syrinx.core.run.cluster;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.signal.Features;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Brings the features of some utterances to the driver, for a stage that must see them itself. */
record FetchJob(FrontEnd frontEnd, Selection utterances) implements Job.Listing<FetchJob.Fetched> {
    record Fetched(Map<String, Features> byId) {}

    @Override
    public Class<Fetched> result() {
        return Fetched.class;
    }

    @Override
    public Function<HeldShare, Fetched> prepare(Premises premises) {
        return held -> {
            Map<String, Features> byId = new HashMap<>();
            for (Utterance utterance : utterances.in(held.share())) {
                held.having(List.of(utterance), frontEnd)
                        .ifPresent(place -> byId.put(
                                utterance.id(), place.under(frontEnd).features().features(utterance)));
            }
            return new Fetched(byId);
        };
    }
}
