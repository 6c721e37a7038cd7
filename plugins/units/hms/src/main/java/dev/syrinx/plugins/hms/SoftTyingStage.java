package dev.syrinx.plugins.hms;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.training.ModelOutline;
import dev.syrinx.api.training.ModelOutline.Trait;
import dev.syrinx.api.training.Schedule;
import dev.syrinx.api.training.Trainer;
import dev.syrinx.api.training.TrainingStage;
import dev.syrinx.api.unit.Transitions;
import dev.syrinx.api.unit.UnitModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pf4j.Extension;

/** Gives each tied state the Gaussians of its nearest neighbours in the same position of the same phone. */
@Extension
public final class SoftTyingStage implements TrainingStage {
    private static final Option<Integer> STATES = Option.integer(
                    "states", 2, 100, "How many states lend their Gaussians to each, itself included.")
            .byDefault(3);
    private static final Option<Double> OWN_WEIGHT = Option.real(
                    "own-weight", 0.01, 0.99, "The weight with which a state's own Gaussians start.")
            .byDefault(0.7);
    private static final Option<Scoring> SCORING = Option.choice(
                    "scoring", Scoring.class, "Sum the members as one mixture, or let the search take the best.")
            .byDefault(Scoring.BEST);
    private static final int ITERATIONS = 4;

    private enum Scoring {
        /** As in the thesis. Each state gets copies of its members' Gaussians. */
        SUM,
        BEST
    }

    @Override
    public String name() {
        return SoftTyingFormat.NAME;
    }

    @Override
    public String summary() {
        return "Lets tied states, also those of an HMS, share Gaussians with their nearest neighbours.";
    }

    @Override
    public List<Option<?>> options() {
        return Schedule.options(ITERATIONS, STATES, OWN_WEIGHT, SCORING);
    }

    @Override
    public Chain usualChain(Spec spec) {
        return Chain.of(HmsStage.MONOPHONES, HmsStage.TRIPHONES, spec);
    }

    @Override
    public boolean needsModel() {
        return true;
    }

    @Override
    public ModelOutline outline(Options options, ModelOutline before, Services services) {
        Trees.check(before);
        if (options.get(SCORING) == Scoring.SUM) {
            return Schedule.outline(options, before)
                    .with(Trait.GIVEN_UNITS, true)
                    .with(Trait.MIXTURES, true);
        }
        boolean lends = before.has(Trait.CONTEXTS);
        return Schedule.outline(options, before)
                .with(Trait.GIVEN_UNITS, true)
                .with(Trait.ALTERNATIVES, lends)
                .with(Trait.BRANCHES, lends);
    }

    @Override
    public Model train(Options options, Trainer trainer) {
        Model previous = trainer.previous();
        UnitModel units = previous.units().model();
        Trees trees = Trees.of(
                units instanceof HmsUnits hms ? hms.trees().tied() : units,
                Level.STATE,
                previous.lexicon().phones());
        trees.warnIfNoChoice(trainer.services().reporter());
        Model tied = tie(previous, trees, options.get(STATES), options.get(OWN_WEIGHT));
        Model trained = trainer.refine(tied, Schedule.of(options, previous.states(), previous.gaussians()));
        return options.get(SCORING) == Scoring.SUM ? summed(trained, previous.transitions()) : trained;
    }

    /** Turns each tie into one mixture. The members' weights leave the transitions, which get their shape back. */
    private static Model summed(Model model, Transitions shape) {
        SoftTied soft = (SoftTied) model.units().model();
        float[] logProbabilities = new float[shape.size()];
        for (int transition = 0; transition < shape.size(); transition++) {
            logProbabilities[transition] = model.transitions().logProbability(transition);
        }
        int[] groupStarts =
                IntStream.rangeClosed(0, shape.groups()).map(shape::groupStart).toArray();
        return model.withUnits(
                soft.inner(),
                new Transitions(groupStarts, logProbabilities),
                soft.ties().stream().map(tie -> tie.mixture(model)).toList());
    }

    private static Model tie(Model model, Trees trees, int members, double ownWeight) {
        Map<Integer, List<Integer>> statesOfSameSlot = new HashMap<>();
        trees.leaves().values().forEach(slot -> {
            List<Integer> states =
                    slot.stream().map(string -> string.states().get(0)).toList();
            states.forEach(state -> statesOfSameSlot.put(state, states));
        });
        Neighbours neighbours = new Neighbours(model.mixtures());
        List<SoftTied.Tie> ties = new ArrayList<>();
        List<double[]> weights = new ArrayList<>();
        int next = model.transitions().size();
        for (int state = 0; state < model.states(); state++) {
            List<Integer> near = neighbours.nearest(
                    state,
                    statesOfSameSlot.getOrDefault(state, List.of()).stream().mapToInt(Integer::intValue),
                    members - 1);
            ties.add(new SoftTied.Tie(
                    Stream.concat(Stream.of(state), near.stream()).toList(), next));
            if (!near.isEmpty()) {
                double[] group = new double[1 + near.size()];
                Arrays.fill(group, (1 - ownWeight) / near.size());
                group[0] = ownWeight;
                weights.add(group);
                next += group.length;
            }
        }
        return model.withUnits(
                new SoftTied(model.units().model(), ties), model.transitions().withGroups(weights), model.mixtures());
    }
}
