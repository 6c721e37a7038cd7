package dev.syrinx.plugins.triphone.interp;

import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.model.Covariance;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.signal.Moments;
import dev.syrinx.api.training.ModelOutline;
import dev.syrinx.api.training.ModelOutline.Trait;
import dev.syrinx.plugins.triphone.Neighbours;
import dev.syrinx.plugins.triphone.Slot;
import dev.syrinx.plugins.triphone.TiedStates;
import dev.syrinx.plugins.triphone.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The single-Gaussian monophones to which rules are fitted, and from which triphones are interpolated. */
record Monophones(Model model) {
    private static final String NOT_SINGLE =
            "'triphone-interp' starts from monophones with one diagonal Gaussian a state."
                    + " Put it straight after monophone:mixtures=1.";

    /** Throws a {@link UsageException} if the model is anything else. */
    Monophones {
        List<List<Slot>> phones = Slot.byPhone(model);
        if (model.gaussians() != phones.stream().mapToInt(List::size).sum()
                || model.covariance() != Covariance.DIAGONAL) {
            throw new UsageException(NOT_SINGLE);
        }
    }

    /** Throws a {@link UsageException} if the outlined model cannot be interpolated. */
    static void check(ModelOutline outline) {
        outline.refuse(Trait.CONTEXTS, NOT_SINGLE)
                .refuse(Trait.MIXTURES, NOT_SINGLE)
                .refuse(Trait.FULL_COVARIANCE, NOT_SINGLE)
                .refuse(
                        Trait.ONE_STATE_PHONES,
                        "'triphone-interp' needs a state for each edge of a phone."
                                + " Give the monophones states-per-phone=2 or more.");
    }

    PhoneSet phones() {
        return model.lexicon().phones();
    }

    /** Fits the rules of each phone that has biphones. Averaging needs none, and so covers all. */
    Rules fit(Fitting fitting, Function<Slot, SortedMap<Long, Moments>> biphones, Reporter reporter) {
        List<PhoneClass> singles = new ArrayList<>();
        for (int phone = 1; phone < phones().size(); phone++) {
            List<Slot> slots = Slot.of(model, phone);
            Slot first = slots.get(0);
            Slot last = slots.get(slots.size() - 1);
            if (fitting.method() == Method.AVERAGE || !biphones.apply(first).isEmpty()) {
                singles.add(new PhoneClass(
                        List.of(phones().name(phone)),
                        biphonesAt(first, biphones.apply(first), fitting.criterion()),
                        biphonesAt(last, biphones.apply(last), fitting.criterion())));
            }
        }
        Function<List<RuleFit.Biphone>, RuleFit> fit = edge -> fitting.of(edge, model.dimension());
        SortedMap<String, Rules.Edges> rules = new TreeMap<>();
        for (PhoneClass each : PhoneClass.merged(singles, fitting.classes(), fit)) {
            Rules.Edges edges = new Rules.Edges(
                    fit.apply(each.left()).rule(fitting.method()),
                    fit.apply(each.right()).rule(fitting.method()));
            each.phones().forEach(phone -> rules.put(phone, edges));
            if (each.phones().size() > 1) {
                reporter.detail("These phones share their rules: " + String.join(" ", each.phones()));
            }
        }
        return new Rules(fitting.method(), rules);
    }

    /**
     * Returns a slot's tree. An edge slot with a rule gets a frozen state for each neighbour; others keep their one
     * state.
     */
    Tree interpolate(Slot slot, Rules rules, TiedStates states) {
        Mixture own = slot.mixtureIn(model);
        Optional<Rule> rule = rules.find(phones().name(slot.phone()), slot.nearerSide());
        if (!slot.isEdge() || rule.isEmpty()) {
            return new Tree.Leaf(states.addFrozen(slot, own));
        }
        IntUnaryOperator stateBeside = neighbour -> {
            double[] mean = rule.get().mean(adjoiningMean(slot, neighbour), meanOf(own));
            float[] rounded = new float[mean.length];
            IntStream.range(0, mean.length).forEach(d -> rounded[d] = (float) mean[d]);
            return states.addFrozen(slot, Mixture.gaussian(rounded, own.variances()));
        };
        SortedMap<Long, Integer> byNeighbour = new TreeMap<>();
        for (int neighbour = 1; neighbour < phones().size(); neighbour++) {
            byNeighbour.put((long) neighbour, stateBeside.applyAsInt(neighbour));
        }
        return new Tree.Table(slot.nearerSide(), byNeighbour, new Tree.Leaf(stateBeside.applyAsInt(PhoneSet.SILENCE)));
    }

    private List<RuleFit.Biphone> biphonesAt(
            Slot edge, SortedMap<Long, Moments> byNeighbour, Fitting.Criterion criterion) {
        Mixture own = edge.mixtureIn(model);
        boolean plain = criterion == Fitting.Criterion.PLAIN;
        double[] units = vector(d -> plain ? 1 : Math.sqrt(own.variance(0, d)));
        List<RuleFit.Biphone> biphones = new ArrayList<>();
        byNeighbour.forEach((neighbour, frames) -> biphones.add(new RuleFit.Biphone(
                adjoiningMean(edge, neighbour.intValue()),
                meanOf(own),
                vector(frames::mean),
                units,
                plain ? 1 : frames.count())));
        return biphones;
    }

    /** The mean of the left neighbour's last state, or of the right neighbour's first. */
    private double[] adjoiningMean(Slot edge, int neighbour) {
        List<Slot> slots = Slot.of(model, neighbour);
        // If silence has no states, the phone's own edge state is used instead.
        Slot adjoining =
                slots.isEmpty() ? edge : slots.get(edge.nearerSide() == Neighbours.LEFT ? slots.size() - 1 : 0);
        return meanOf(adjoining.mixtureIn(model));
    }

    private double[] meanOf(Mixture gaussian) {
        return vector(d -> gaussian.mean(0, d));
    }

    private double[] vector(IntToDoubleFunction value) {
        return IntStream.range(0, model.dimension()).mapToDouble(value).toArray();
    }
}
