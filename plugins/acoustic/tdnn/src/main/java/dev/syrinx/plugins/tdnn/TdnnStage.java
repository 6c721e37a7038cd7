package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.training.Floors;
import dev.syrinx.api.training.ModelOutline;
import dev.syrinx.api.training.Trainer;
import dev.syrinx.api.training.TrainingStage;
import dev.syrinx.api.unit.TrainedScorer;
import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;

/** Trains a time-delay network on the alignments of the model before it, and makes that the model's scorer. */
@Extension
public final class TdnnStage implements TrainingStage {
    static final String NAME = "tdnn";

    static final Option<Optional<String>> FRONT_END = Option.text(
                    "frontend", "Another front end for the network, with the same frames. The model moves to it.")
            .optional("same");
    static final Option<Optional<Integer>> WIDTH = Option.integer(
                    "width", 8, 4096, "The units of a hidden layer; auto follows the amount of speech.")
            .optional("auto");
    static final Option<Integer> LAYERS = Option.integer("layers", 0, 30, "The hidden layers after the first.")
            .byDefault(4);
    static final Option<Optional<Integer>> BOTTLENECK = Option.integer(
                    "bottleneck",
                    0,
                    4096,
                    "Factorise the hidden layers to this rank; auto is a quarter of the width, and 0 does not.")
            .optional("auto");
    static final Option<Integer> STRIDE = Option.integer(
                    "stride",
                    1,
                    4,
                    "The hidden layers run once for so many frames. Each frame still gets its own scores.")
            .byDefault(3);
    static final Option<Optional<Integer>> EPOCHS = Option.integer(
                    "epochs", 1, 1000, "The most passes over the speech; auto is fewer for more speech.")
            .optional("auto");
    static final Option<Optimiser> OPTIMISER = Option.choice(
                    "optimiser", Optimiser.class, "What updates the weight matrices; AdamW always updates the biases.")
            .byDefault(Optimiser.MUON);
    static final Option<Double> RATE = Option.real("learning-rate", 1e-6, 1e6, "The highest learning rate.")
            .byDefault(0.005);
    static final Option<Double> WEIGHT_DECAY =
            Option.real("weight-decay", 0, 10, "The decoupled weight decay.").byDefault(0.1);
    static final Option<Double> DROPOUT = Option.real(
                    "dropout", 0, 0.9, "The share of hidden values that training drops.")
            .byDefault(0.15);
    static final Option<Double> WARP = Option.real(
                    "warp",
                    0,
                    0.3,
                    "Also learn from frequencies warped by up to this share, if the front end can warp.")
            .byDefault(0.15);
    static final Option<Double> STRETCH = Option.real("stretch", 0, 0.5, "Change the speed by up to this share.")
            .byDefault(0.15);
    static final Option<Double> MASK = Option.real(
                    "mask", 0, 0.9, "Hide up to this share of the frames and dimensions.")
            .byDefault(0.1);
    static final Option<Criterion.Kind> CRITERION = Option.choice(
                    "criterion",
                    Criterion.Kind.class,
                    "What is trained: whole sequences by lattice-free MMI, or each frame.")
            .byDefault(Criterion.Kind.MMI);
    static final Option<Optional<Integer>> SHARDS = Option.integer(
                    "shards",
                    1,
                    256,
                    "The parts of a batch, and so the most threads that help; auto is more for more speech.")
            .optional("auto");
    static final Option<Integer> SEED = Option.integer("seed", 0, Integer.MAX_VALUE, "Seeds all that is random.")
            .byDefault(0);

    enum Optimiser {
        MUON,
        ADAMW
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "A hybrid: a time-delay network learns the states of the model before it, and then scores them.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                FRONT_END,
                WIDTH,
                LAYERS,
                BOTTLENECK,
                STRIDE,
                CRITERION,
                EPOCHS,
                OPTIMISER,
                RATE,
                WEIGHT_DECAY,
                DROPOUT,
                WARP,
                STRETCH,
                MASK,
                SHARDS,
                SEED);
    }

    @Override
    public Chain usualChain(Spec spec) {
        return Chain.parse("monophone:gaussians=400,iterations=12+triphone-tree+" + spec);
    }

    @Override
    public boolean needsModel() {
        return true;
    }

    @Override
    public ModelOutline outline(Options options, ModelOutline before, Services services) {
        return new ModelOutline(Optional.empty(), before.phones(), before.traits());
    }

    @Override
    public Model train(Options options, Trainer trainer) {
        Model model = options.get(FRONT_END)
                .map(chain -> trainer.carry(trainer.previous(), trainer.fit(Chain.parse(chain)), Floors.USUAL))
                .orElse(trainer.previous());
        List<FittingData> variants = Variants.of(trainer, model.frontEnd(), options.get(WARP));
        try (AlignedFrames data = new AlignedFrames(trainer, variants)) {
            TrainedNetwork network = new TdnnTraining(options, trainer, model.frontEnd(), data)
                    .run(variants.get(0).threads());
            return model.withScorer(new TrainedScorer(Spec.named(TdnnScorer.NAME), network.toBytes()));
        }
    }
}
