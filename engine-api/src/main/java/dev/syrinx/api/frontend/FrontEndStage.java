package dev.syrinx.api.frontend;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.report.UsageException;

/**
 * One link of a front-end chain. What it does follows from its options and from the bytes that {@link #fit} learned,
 * both of which a model stores, so the stage needs no code to save or load itself.
 */
public non-sealed interface FrontEndStage extends FrontEndExtension {
    /** The option by which a stage that analyses audio lets its frequencies be scaled for a speaker; 1 leaves them. */
    String WARP = "vtln-warp";

    /** Whether a stage learns from training data. */
    enum Fitting {
        NONE,
        /** It is fitted when a model is trained, and also works without. */
        OPTIONAL,
        REQUIRED
    }

    /** The chain meant when {@code spec}, which names this stage, stands alone. */
    default Chain usualChain(Spec spec) {
        return Chain.of(spec);
    }

    default Fitting fitting(Options options) {
        return Fitting.NONE;
    }

    /** Learns from what the stages before it make of the training data. Only a stage on features can be fitted. */
    default void fit(Options options, FittingData data, BinaryWriter learned, Services services) {}

    /**
     * Creates the processor.
     *
     * @param learned what {@link #fit} wrote; empty if the stage was not fitted
     * @throws UsageException if the options do not go together
     */
    Processor create(Options options, BinaryReader learned, Services services);

    /**
     * A stage that learns from a {@linkplain FittingData#sum sum}. On a cluster that is made where the features are.
     *
     * @param <T> the sum
     */
    interface Summing<T extends FrameSum<T>> extends FrontEndStage {
        /** An empty sum for frames of this dimension. Any thread may ask for one. */
        T newSum(Options options, int dimension, Services services);
    }
}
