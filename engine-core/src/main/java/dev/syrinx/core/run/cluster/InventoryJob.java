package dev.syrinx.core.run.cluster;

import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.signal.Moments;
import dev.syrinx.core.features.frontend.FeatureSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Computes features, which stay on the workers, and tells what there is. */
record InventoryJob(FrontEnd frontEnd) implements Job.Listing<InventoryJob.Stock> {
    /** The length of one utterance's features. */
    record Size(int frames, double seconds) {}

    /**
     * What a share has.
     *
     * @param sizes by id
     * @param moments empty if it has no features
     */
    record Stock(Map<String, Size> sizes, Optional<Moments> moments, List<Skipped> skipped) {}

    @Override
    public Class<Stock> result() {
        return Stock.class;
    }

    @Override
    public Function<HeldShare, Stock> prepare(Premises premises) {
        return held -> {
            Optional<FeatureSource> features =
                    held.under(frontEnd).map(place -> place.under(frontEnd).features());
            Map<String, Size> sizes = new HashMap<>();
            features.ifPresent(all ->
                    all.utterances().forEach(u -> sizes.put(u.id(), new Size(all.frames(u), all.seconds(u)))));
            return new Stock(sizes, features.map(FeatureSource::moments), held.skipped());
        };
    }
}
