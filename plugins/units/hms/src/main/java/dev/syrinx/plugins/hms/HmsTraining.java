package dev.syrinx.plugins.hms;

import dev.syrinx.api.model.Model;
import dev.syrinx.api.training.Expectation;
import dev.syrinx.api.training.Schedule;
import dev.syrinx.api.training.Trainer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** The iterations of one {@code hms} stage: the plain ones, and then two for each new kind of model. */
final class HmsTraining implements Expectation {
    private static final int ITERATIONS_PER_ADDITION = 2;

    private final Trainer trainer;
    private final HmsOptions options;
    private final Schedule plain;
    private final Trees trees;
    private final List<BiFunction<HmsUnits, Model, Counts>> additions = new ArrayList<>();
    private Optional<Sequences> earlier = Optional.empty();

    HmsTraining(Trainer trainer, HmsOptions options, Schedule plain, Trees trees) {
        this.trainer = trainer;
        this.options = options;
        this.plain = plain;
        this.trees = trees;
        if (options.shared() > 0) {
            additions.add((units, model) -> InitialCounts.sharedStates(units, model.mixtures(), options));
        }
        if (options.skips() > 0) {
            additions.add((units, model) -> InitialCounts.deletions(units.counts(), options.skips()));
        }
        if (options.insertions() > 0) {
            additions.add((units, model) -> InitialCounts.insertions(units, options));
        }
    }

    /** Returns the user's schedule, with extra iterations for the models that the options add. */
    Schedule schedule() {
        int added = ITERATIONS_PER_ADDITION * (additions.size() + (options.multigram() > 0 ? 1 : 0));
        return new Schedule(
                plain.gaussians(), plain.iterations() + added, plain.method(), plain.covariance(), plain.floors());
    }

    @Override
    public Result of(Model start, int iteration) {
        int sincePlain = iteration - 1 - plain.iterations();
        int addition = Math.floorDiv(sincePlain, ITERATIONS_PER_ADDITION);
        Model model = start;
        if (addition >= 0 && addition < additions.size() && sincePlain % ITERATIONS_PER_ADDITION == 0) {
            Counts seeded =
                    additions.get(addition).apply((HmsUnits) model.units().model(), model);
            model = with(seeded, options.inTraining().withLessPruning(), model);
        }
        int longest = addition == additions.size() ? options.multigram() : 0;
        if (longest > 0
                && sincePlain % ITERATIONS_PER_ADDITION == 0
                && trees.level() == Level.STATE
                && !variesInLength(model)) {
            trainer.services()
                    .reporter()
                    .warn("Every position has exactly one state, so a multigram has nothing to divide."
                            + " Give skips or insertions too.");
        }
        BestSequences found = trainer.sum(
                BestSequencesPass.class, BestSequencesPass.spec(trees.level(), longest, plain.method()), model);
        trainer.services().reporter().info("hms iteration " + iteration + ": " + found.describe(earlier));
        earlier = Optional.of(found.sequences());
        return new Result(with(found.counts(), options.inTraining(), model), found.statistics());
    }

    private static boolean variesInLength(Model model) {
        HmsUnits units = (HmsUnits) model.units().model();
        return units.trees().leaves().keySet().stream()
                .flatMap(slot -> units.slot(slot).models().stream())
                .anyMatch(string -> string.length() != 1);
    }

    private Model with(Counts counts, Weighting weighting, Model model) {
        return model.withUnits(
                new HmsUnits(trees, counts, options.smoothing(), weighting), model.transitions(), model.mixtures());
    }
}
