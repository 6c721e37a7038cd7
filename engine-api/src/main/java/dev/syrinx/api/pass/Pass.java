package dev.syrinx.api.pass;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.model.Model;
import java.util.function.Supplier;

/**
 * One kind of sum over the training data. It is an extension so that another process can find it by name.
 *
 * @param <T> the sum
 */
public interface Pass<T extends Tally<T>> extends NamedExtension {
    /** Prepares for one run over the corpus. The result, which any thread may call, makes empty tallies. */
    Supplier<T> prepare(Options options, Model model, Services services);
}
