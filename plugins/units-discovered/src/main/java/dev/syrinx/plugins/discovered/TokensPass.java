package dev.syrinx.plugins.discovered;

import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.pass.Pass;
import dev.syrinx.api.training.Trainer;
import java.util.function.Supplier;
import org.pf4j.Extension;

/** Aligns the training data, and keeps the words with their phones. */
@Extension
public final class TokensPass implements Pass<Tokens> {
    private static final Spec SPEC = Spec.named("word-tokens");

    static Tokens run(Model model, Trainer trainer) {
        return trainer.sum(TokensPass.class, SPEC, model);
    }

    @Override
    public String name() {
        return SPEC.name();
    }

    @Override
    public String summary() {
        return "Finds where each word and its phones were said.";
    }

    @Override
    public Supplier<Tokens> prepare(Options options, Model model, Services services) {
        return () -> new Tokens(model.lexicon().vocabulary());
    }
}
