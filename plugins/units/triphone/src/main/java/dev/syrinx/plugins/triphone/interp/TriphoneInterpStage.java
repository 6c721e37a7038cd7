package dev.syrinx.plugins.triphone.interp;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.model.Covariance;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.training.ModelOutline;
import dev.syrinx.api.training.ModelOutline.Trait;
import dev.syrinx.api.training.Schedule;
import dev.syrinx.api.training.Trainer;
import dev.syrinx.api.training.TrainingStage;
import dev.syrinx.plugins.triphone.AlignedSlots;
import dev.syrinx.plugins.triphone.Neighbours;
import dev.syrinx.plugins.triphone.TiedStates;
import dev.syrinx.plugins.triphone.Tree;
import dev.syrinx.plugins.triphone.Untying;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.pf4j.Extension;

/** Builds triphones by interpolating monophones at their edges, with rules that it learns or imports. */
@Extension
public final class TriphoneInterpStage implements TrainingStage {
    private static final Option<Optional<Method>> WEIGHTS = Option.choice(
                    "weights", Method.class, "How free the weights are; auto is full, or what 'rules' holds.")
            .optional("auto");
    private static final Option<Double> RIDGE = Option.real(
                    "ridge", 1e-3, 1e9, "Frames' worth of belief that a triphone is just its monophone.")
            .byDefault(30.0);
    private static final Option<Fitting.Criterion> FIT = Option.choice(
                    "fit",
                    Fitting.Criterion.class,
                    "Weigh biphones by their frames, or use plain least squares with no ridge.")
            .byDefault(Fitting.Criterion.WEIGHTED);
    private static final Option<Biphones> BIPHONES = Option.choice(
                    "biphones",
                    Biphones.class,
                    "Train the edges of left and right biphones in one model, or whole in two.")
            .byDefault(Biphones.JOINT);
    private static final Option<Optional<Integer>> CLASSES = Option.integer(
                    "classes", 1, 10_000, "Group the phones into so many classes, which share their rules.")
            .optional("none");
    private static final Option<Build> BUILD = Option.choice(
                    "build", Build.class, "Interpolate all triphones, or only those seen less than min-count times.")
            .byDefault(Build.ALL);
    private static final Option<Optional<Path>> RULES = Option.file(
                    "rules", "A model from this stage, whose rules are applied instead of learning any.")
            .optional("none");

    private static final int ITERATIONS = 4;
    /** Stands in for the number of states while that is not known. */
    private static final int MOST_STATES = 200_000;

    private static final Spec START = Spec.parse("monophone:mixtures=1");

    private enum Biphones {
        JOINT,
        SEPARATE
    }

    private enum Build {
        ALL,
        UNSEEN
    }

    @Override
    public String name() {
        return InterpolatedTriphoneFormat.NAME;
    }

    @Override
    public String summary() {
        return "Triphones interpolated from monophones, by rules learned from biphones.";
    }

    @Override
    public List<Option<?>> options() {
        return Schedule.options(ITERATIONS, WEIGHTS, RIDGE, FIT, BIPHONES, CLASSES, BUILD, Untying.MIN_COUNT, RULES);
    }

    @Override
    public Chain usualChain(Spec spec) {
        return Chain.of(START, spec);
    }

    @Override
    public boolean needsModel() {
        return true;
    }

    @Override
    public ModelOutline outline(Options options, ModelOutline before, Services services) {
        Monophones.check(before);
        if (options.get(BUILD) == Build.ALL) {
            requireSingleGaussians(options, MOST_STATES);
        }
        return Schedule.outline(options, before.with(Trait.CONTEXTS, true).with(Trait.GIVEN_UNITS, true));
    }

    @Override
    public Model train(Options options, Trainer trainer) {
        Monophones monophones = new Monophones(trainer.previous().withoutShortPause());
        Rules rules = options.get(RULES)
                .map(file -> importRules(file, options, trainer))
                .orElseGet(() -> learn(monophones, options, trainer));
        Model model = options.get(BUILD) == Build.ALL
                ? buildAll(monophones, rules, options)
                : buildUnseen(monophones, rules, options, trainer);
        trainer.services()
                .reporter()
                .info(name() + ": " + Listing.count(model.states(), "state") + ", by " + rules.method() + " weights");
        return model.withUnits(
                new InterpolatedTriphones(model.units().model(), rules), model.transitions(), model.mixtures());
    }

    private static Rules importRules(Path file, Options options, Trainer trainer) {
        Rules rules = ImportedRules.of(
                trainer.readModel(file),
                file,
                trainer.previous().withoutShortPause(),
                trainer.services().reporter());
        if (options.get(WEIGHTS).orElse(rules.method()) != rules.method()) {
            throw new UsageException(
                    "The rules in " + file + " have weights=" + rules.method() + ". Leave 'weights' out.");
        }
        return rules;
    }

    private static Rules learn(Monophones monophones, Options options, Trainer trainer) {
        Fitting fitting = new Fitting(
                options.get(WEIGHTS).orElse(Method.FULL),
                options.get(FIT),
                options.get(RIDGE),
                options.get(CLASSES).orElse(Integer.MAX_VALUE));
        Reporter reporter = trainer.services().reporter();
        if (fitting.method() == Method.AVERAGE) {
            return monophones.fit(fitting, edge -> new TreeMap<>(), reporter);
        }
        boolean joint = options.get(BIPHONES) == Biphones.JOINT;
        AlignedSlots left = biphones(options, trainer, joint ? Optional.empty() : Optional.of(Neighbours.LEFT));
        AlignedSlots right = joint ? left : biphones(options, trainer, Optional.of(Neighbours.RIGHT));
        return monophones.fit(
                fitting,
                edge -> (edge.nearerSide() == Neighbours.LEFT ? left : right).framesBy(edge.nearerSide(), edge),
                reporter);
    }

    /**
     * Trains the biphones of one side, and aligns with them. Rules need only the first states of left biphones and the
     * last of right ones, so without a side one model trains both.
     */
    private static AlignedSlots biphones(Options options, Trainer trainer, Optional<Neighbours> side) {
        Model monophones = trainer.previous().withoutShortPause();
        Schedule asked = Schedule.of(options, monophones.states(), 0);
        AlignedSlots aligned = AlignedSlots.of(monophones, trainer, asked.floors());
        Untying left = untying(aligned, Neighbours.LEFT, options);
        Untying right = untying(aligned, Neighbours.RIGHT, options);
        TiedStates states = new TiedStates(monophones);
        Model start = states.model(slot -> slot.isEdge() || side.isPresent()
                ? (side.orElse(slot.nearerSide()) == Neighbours.LEFT ? left : right).treeOverMonophone(slot, states)
                : new Tree.Leaf(states.addFrozen(slot, slot.mixtureIn(monophones))));
        Schedule schedule = new Schedule(0, asked.iterations(), asked.method(), Covariance.DIAGONAL, asked.floors());
        return AlignedSlots.of(states.refine(start, schedule, trainer), trainer, asked.floors());
    }

    private static Model buildAll(Monophones monophones, Rules rules, Options options) {
        TiedStates states = new TiedStates(monophones.model());
        Model model = states.model(slot -> monophones.interpolate(slot, rules, states));
        requireSingleGaussians(options, model.states());
        return model;
    }

    private static void requireSingleGaussians(Options options, int states) {
        Schedule asked = Schedule.of(options, states, 0);
        if (asked.gaussians() > states || asked.covariance() == Covariance.FULL) {
            throw new UsageException("An interpolated state is one diagonal Gaussian. More Gaussians and full"
                    + " covariances are for the triphones that build=unseen trains.");
        }
    }

    private static Model buildUnseen(Monophones monophones, Rules rules, Options options, Trainer trainer) {
        AlignedSlots aligned = AlignedSlots.of(monophones.model(), trainer, Schedule.floors(options));
        Untying triphones = untying(aligned, Neighbours.BOTH, options);
        TiedStates states = new TiedStates(monophones.model());
        Model start = states.model(slot -> triphones.tree(slot, states, monophones.interpolate(slot, rules, states)));
        return states.refine(start, states.schedule(options, 0), trainer);
    }

    private static Untying untying(AlignedSlots aligned, Neighbours neighbours, Options options) {
        return new Untying(aligned, neighbours, options.get(Untying.MIN_COUNT), Integer.MAX_VALUE);
    }
}
