package dev.syrinx.api.frontend;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import java.util.function.Supplier;

/**
 * One kind of sum over features, for a stage that needs more than {@link FrontEndStage.Summing} offers: several sums,
 * or one that depends on what it has learned so far, which a {@linkplain Option#binary binary option} can carry. Like a
 * training pass, it is an extension so that another process can find it by name.
 *
 * @param <T> the sum
 */
public interface Survey<T extends UtteranceSum<T>> extends NamedExtension {
    /** Prepares for one run over frames of this dimension. The result, which any thread may call, makes empty sums. */
    Supplier<T> prepare(Options options, int dimension, Services services);
}
