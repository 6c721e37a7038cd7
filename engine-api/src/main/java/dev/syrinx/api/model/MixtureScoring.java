package dev.syrinx.api.model;

import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.stability.Experimental;
import java.util.List;

/** The engine's Gaussian scorer, for mixtures that belong to no {@link Model}. Plugins do not implement it. */
@Experimental
public interface MixtureScoring {
    /** Returns a scorer whose states are these mixtures. There is at least one, and all have the same dimension. */
    static Scorer of(List<Mixture> mixtures, Services services) {
        ScorerExtension gmm =
                services.configure(ScorerExtension.class, Spec.named("gmm")).extension();
        return ((MixtureScoring) gmm).create(mixtures, services);
    }

    /** What {@link #of} calls. */
    Scorer create(List<Mixture> mixtures, Services services);
}
