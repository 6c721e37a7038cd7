package dev.syrinx.core.training;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Moments;
import dev.syrinx.core.frontend.FeatureSet;
import dev.syrinx.core.mute.MuteScores;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The training corpus as one front end sees it. For one thread. */
final class Observations {
    /** The variance given to a dimension that never changes. */
    private static final double CONSTANT_VARIANCE = 1e-3;

    private final FrontEnd frontEnd;
    private final FeatureSet features;
    private final Reporter reporter;
    private @Nullable Mixture globalGaussian;

    Observations(FrontEnd frontEnd, FeatureSet features, Reporter reporter) {
        this.frontEnd = frontEnd;
        this.features = features;
        this.reporter = reporter;
    }

    FrontEnd frontEnd() {
        return frontEnd;
    }

    FeatureSet features() {
        return features;
    }

    Mixture globalGaussian() {
        if (globalGaussian == null) {
            globalGaussian = pool();
        }
        return globalGaussian;
    }

    private Mixture pool() {
        Moments all = new Moments(features.dimension());
        for (Utterance utterance : features.utterances()) {
            Features values = features.features(utterance);
            BitSet disregarded = MuteScores.affectedFrames(values.timeline());
            for (int frame = disregarded.nextClearBit(0);
                    frame < values.frames();
                    frame = disregarded.nextClearBit(frame + 1)) {
                all.add(values, frame);
            }
        }
        if (all.count() == 0) {
            throw new SyrinxException(
                    "The training audio is all digital silence. Check the recordings and the channel.");
        }
        float[] mean = new float[all.dimension()];
        float[] variance = new float[all.dimension()];
        List<Integer> constant = new ArrayList<>();
        for (int d = 0; d < mean.length; d++) {
            mean[d] = (float) all.mean(d);
            // What varies only in the last digits of a float does not vary.
            boolean varies = all.variance(d) > 1e-12 * (1 + all.mean(d) * all.mean(d));
            variance[d] = (float) (varies ? all.variance(d) : CONSTANT_VARIANCE);
            if (!varies) {
                constant.add(d + 1);
            }
        }
        if (!constant.isEmpty()) {
            reporter.warn("These feature dimensions never change, so they tell nothing: " + Listing.of(constant) + ".");
        }
        return Mixture.gaussian(mean, variance);
    }
}
