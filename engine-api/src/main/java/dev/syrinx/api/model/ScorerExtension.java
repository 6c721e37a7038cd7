package dev.syrinx.api.model;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;

/**
 * A way to score a model's states. The engine's own, {@code gmm}, evaluates the mixtures; another might run a network.
 */
public interface ScorerExtension extends NamedExtension {
    Scorer create(Options options, Model model, Services services);
}
