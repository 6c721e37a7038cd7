package dev.syrinx.core.acoustic.training;

import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Moments;
import dev.syrinx.core.features.frontend.FeatureSource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The training corpus as one front end sees it. For one thread. */
public final class Observations {
    /** The variance given to a dimension that never changes. */
    private static final double CONSTANT_VARIANCE = 1e-3;

    private final FeatureSource features;
    private final Reporter reporter;
    private @Nullable Mixture globalGaussian;

    public Observations(FeatureSource features, Reporter reporter) {
        this.features = features;
        this.reporter = reporter;
    }

    public FeatureSource features() {
        return features;
    }

    Mixture globalGaussian() {
        if (globalGaussian == null) {
            globalGaussian = pool();
        }
        return globalGaussian;
    }

    private Mixture pool() {
        Moments all = features.moments();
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
