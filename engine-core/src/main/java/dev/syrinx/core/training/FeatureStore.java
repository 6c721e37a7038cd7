package dev.syrinx.core.training;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.core.frontend.ChainExpansion;
import dev.syrinx.core.frontend.FeatureSet;
import dev.syrinx.core.frontend.Fitter;
import dev.syrinx.core.frontend.FrontEndRunner;
import dev.syrinx.core.work.Skips;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The features of a training corpus under each front end that is in use, computed when first needed. For one thread.
 */
final class FeatureStore implements AutoCloseable {
    private final Corpus corpus;
    private final int sampleRate;
    private final FrontEndRunner runner;
    private final Fitter fitter;
    private final Skips skips;
    private final Services services;
    private final List<Observations> kept = new ArrayList<>();

    FeatureStore(Corpus corpus, int sampleRate, FrontEndRunner runner, Fitter fitter, Skips skips, Services services) {
        this.corpus = corpus;
        this.sampleRate = sampleRate;
        this.runner = runner;
        this.fitter = fitter;
        this.skips = skips;
        this.services = services;
    }

    /** Fits a chain as the user wrote it. */
    Observations fit(Chain chain) {
        FeatureSet features =
                runner.fit(ChainExpansion.of(chain, services), fitter, OptionalInt.of(sampleRate), corpus, skips);
        return keep(new FrontEnd(sampleRate, features.links()), features);
    }

    /** Goes on from the features of a beginning of the front end, where those are at hand. */
    Observations under(FrontEnd frontEnd) {
        Optional<Observations> nearest = kept.stream()
                .filter(known -> frontEnd.beginsWith(known.frontEnd()))
                .max(Comparator.comparingInt(known -> known.frontEnd().links().size()));
        if (nearest.isEmpty()) {
            return keep(frontEnd, runner.apply(frontEnd, corpus, skips));
        }
        Observations known = nearest.get();
        return known.frontEnd().equals(frontEnd)
                ? known
                : keep(frontEnd, runner.extend(known.features(), frontEnd, skips));
    }

    /** Some of the utterances, as a stage reads them. */
    FittingData view(FrontEnd frontEnd, List<Utterance> utterances) {
        return runner.view(under(frontEnd).features(), utterances, frontEnd, fitter.bootstrapper());
    }

    /** Frees the disk space of all others. */
    void keepOnly(FrontEnd frontEnd) {
        Observations wanted = under(frontEnd);
        kept.remove(wanted);
        close();
        kept.add(wanted);
    }

    @Override
    public void close() {
        kept.forEach(observations -> observations.features().close());
        kept.clear();
    }

    private Observations keep(FrontEnd frontEnd, FeatureSet features) {
        Observations observations = new Observations(frontEnd, features, services.reporter());
        kept.add(observations);
        return observations;
    }
}
