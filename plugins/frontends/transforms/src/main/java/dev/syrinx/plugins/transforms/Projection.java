package dev.syrinx.plugins.transforms;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.plugins.numerics.AffineMap;
import java.util.Optional;

/** A fitted map to fewer dimensions, as PCA and LDA give. */
record Projection(AffineMap map, Kernels kernels) implements Processor.Local {
    private static final int DEFAULT_DIMENSION = 40;
    /** A covariance of this size takes 32 MB, and its eigenvectors a minute or so. */
    private static final int MAX_INPUTS = 2000;

    static final Option<Optional<Integer>> DIMENSION = Option.integer(
                    "dimension",
                    1,
                    MAX_INPUTS,
                    "Components kept; auto is " + DEFAULT_DIMENSION + ", or all if there are fewer.")
            .optional("auto");

    /** How many components the options ask for, checked against the data. */
    static int outputs(Options options, FittingData data) {
        String stage = options.spec().name();
        int inputs = data.dimension();
        int outputs = options.get(DIMENSION).orElse(Math.min(inputs, DEFAULT_DIMENSION));
        if (outputs > inputs) {
            throw new UsageException("'" + stage + "' cannot make " + outputs + " dimensions out of " + inputs
                    + ". Lower its dimension, or put splice or deltas before it.");
        }
        if (inputs > MAX_INPUTS) {
            throw new UsageException("'" + stage + "' is given " + inputs + " dimensions, and its limit is "
                    + MAX_INPUTS + ". Splice fewer frames.");
        }
        return outputs;
    }

    @Override
    public int reach() {
        return 0;
    }

    @Override
    public Features apply(Features features, Speaker speaker) {
        return map.apply(features, kernels);
    }
}
