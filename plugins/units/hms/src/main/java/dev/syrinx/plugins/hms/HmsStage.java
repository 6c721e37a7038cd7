package dev.syrinx.plugins.hms;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.training.ModelOutline;
import dev.syrinx.api.training.ModelOutline.Trait;
import dev.syrinx.api.training.Schedule;
import dev.syrinx.api.training.Trainer;
import dev.syrinx.api.training.TrainingStage;
import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;

/** Puts a model sequence model over a tied system, or trains one further. */
@Extension
public final class HmsStage implements TrainingStage {
    static final Spec MONOPHONES = Spec.parse("monophone:gaussians=400,iterations=12");
    static final Spec TRIPHONES = Spec.named("triphone-tree");
    private static final String NO_COUNTS =
            "'hms' has no counts yet for these options to work on. Leave out iterations=0.";

    @Override
    public String name() {
        return HmsFormat.NAME;
    }

    @Override
    public String summary() {
        return "Hidden model sequences: each context chooses among the tied states by a trained distribution.";
    }

    @Override
    public List<Option<?>> options() {
        return HmsOptions.declared();
    }

    @Override
    public Chain usualChain(Spec spec) {
        HmsOptions options = HmsOptions.of(Options.of(this, spec));
        Level level = options.level().orElse(Level.STATE);
        options.check(level);
        return Chain.of(MONOPHONES, level == Level.PHONE ? TRIPHONES.with("tie", "models") : TRIPHONES, spec);
    }

    @Override
    public boolean needsModel() {
        return true;
    }

    @Override
    public ModelOutline outline(Options options, ModelOutline before, Services services) {
        Trees.check(before);
        HmsOptions hms = HmsOptions.of(options);
        Optional<HmsUnits> given = before.model()
                .map(model -> model.units().model())
                .filter(HmsUnits.class::isInstance)
                .map(HmsUnits.class::cast);
        boolean wholePhones = given.map(units -> units.trees().level() == Level.PHONE)
                .orElse(before.has(Trait.WHOLE_PHONE_ALTERNATIVES));
        Level level = hms.level().orElse(wholePhones ? Level.PHONE : Level.STATE);
        hms.check(level);
        if (wholePhones && level == Level.STATE) {
            throw new UsageException(
                    "An MSM over whole phones cannot become one over states. Start from tied triphones.");
        }
        boolean trains = Schedule.of(options, 1, 0).iterations() > 0;
        boolean first = given.isEmpty() && before.has(Trait.CONTEXTS) && !before.has(Trait.ALTERNATIVES);
        if (!trains && first && (hms.adds() || hms.start() == HmsOptions.Start.UNIFORM)) {
            throw new UsageException(NO_COUNTS);
        }
        return Schedule.outline(options, before)
                .with(Trait.GIVEN_UNITS, true)
                .with(Trait.WHOLE_PHONE_ALTERNATIVES, level == Level.PHONE)
                .with(
                        Trait.ALTERNATIVES,
                        trains && before.has(Trait.CONTEXTS) && hms.inUse().maxModels() > 1);
    }

    @Override
    public Model train(Options written, Trainer trainer) {
        HmsOptions options = HmsOptions.of(written);
        Optional<BorrowedStates> both =
                options.other().map(file -> BorrowedStates.of(trainer.previous(), file, trainer));
        Model previous = both.map(BorrowedStates::model).orElse(trainer.previous());
        Schedule schedule = Schedule.of(written, previous.states(), previous.gaussians());
        HmsUnits first =
                both.map(joined -> untrained(joined.trees(), options)).orElseGet(() -> start(previous, options));
        Level level = options.level().orElse(first.trees().level());
        boolean sameLevel = level == first.trees().level();
        boolean unknown = first.counts().isEmpty() && (options.adds() || options.start() == HmsOptions.Start.UNIFORM);
        if (schedule.iterations() == 0 && (unknown || !sameLevel)) {
            throw new UsageException(NO_COUNTS);
        }
        Trees trees = sameLevel
                ? first.trees()
                : Trees.of(first.trees().tied(), level, previous.lexicon().phones());
        trees.warnIfNoChoice(trainer.services().reporter());
        HmsTraining training = new HmsTraining(trainer, options, schedule, trees);
        Model model = trainer.refine(
                previous.withUnits(first, previous.transitions(), previous.mixtures()), training.schedule(), training);
        HmsUnits last = (HmsUnits) model.units().model();
        return model.withUnits(
                new HmsUnits(last.trees(), last.counts(), last.smoothing(), options.inUse()),
                model.transitions(),
                model.mixtures());
    }

    private static HmsUnits start(Model previous, HmsOptions options) {
        if (previous.units().model() instanceof HmsUnits hms) {
            return hms.counts().isEmpty()
                    ? untrained(hms.trees(), options)
                    : new HmsUnits(hms.trees(), hms.counts(), options.smoothing(), options.inTraining());
        }
        Level level = options.level().orElse(Level.STATE);
        return untrained(
                Trees.of(previous.units().model(), level, previous.lexicon().phones()), options);
    }

    /**
     * Returns an MSM without counts. With tree clustering each context chooses its leaf with probability one; otherwise
     * the distributions are uniform.
     */
    private static HmsUnits untrained(Trees trees, HmsOptions options) {
        Smoothing.Clustering clustering =
                options.start() == HmsOptions.Start.TREE ? Smoothing.Clustering.TREE : Smoothing.Clustering.NONE;
        return new HmsUnits(
                trees,
                new Counts(),
                options.smoothing().with(clustering),
                new Weighting(1, Integer.MAX_VALUE, 1, true));
    }
}
