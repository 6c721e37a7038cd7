package dev.syrinx.api.training;

import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.pass.Pass;
import java.util.function.Supplier;

/** Aligns the training data, and keeps the result. */
public final class StateTracksPass implements Pass<StateTracks> {
    public static final Spec SPEC = Spec.named("state-tracks");

    @Override
    public String name() {
        return SPEC.name();
    }

    @Override
    public String summary() {
        return "Keeps the best alignment of each utterance.";
    }

    @Override
    public Supplier<StateTracks> prepare(Options options, Model model, Services services) {
        return StateTracks::new;
    }
}
