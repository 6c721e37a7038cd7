package dev.syrinx.api;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Model;
import java.util.List;
import java.util.Optional;

/**
 * What to train.
 *
 * @param lexicon needed by most unit models; with a model to start from, it replaces that model's
 * @param units the chain of training stages
 * @param condition stages on the training audio, such as added noise, which do not become part of the model
 */
public record TrainingPlan(Start start, Optional<Lexicon> lexicon, Chain units, List<Spec> condition) {
    public TrainingPlan {
        condition = List.copyOf(condition);
    }

    /** Training from nothing, with the chains written as on the command line. */
    public static TrainingPlan of(Lexicon lexicon, String frontEnd, String units) {
        return new TrainingPlan(
                new FromNothing(Chain.parse(frontEnd)), Optional.of(lexicon), Chain.parse(units), List.of());
    }

    /** The same for a unit model that needs no pronunciations. */
    public static TrainingPlan of(String frontEnd, String units) {
        return new TrainingPlan(
                new FromNothing(Chain.parse(frontEnd)), Optional.empty(), Chain.parse(units), List.of());
    }

    /** What training begins with. */
    public sealed interface Start {}

    /** A front end that is yet to be fitted. */
    public record FromNothing(Chain frontEnd) implements Start {}

    /** A trained model, whose front end stays as it is. */
    public record FromModel(Model model) implements Start {}
}
