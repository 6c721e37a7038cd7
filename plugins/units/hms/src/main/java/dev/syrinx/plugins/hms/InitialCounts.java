package dev.syrinx.plugins.hms;

import dev.syrinx.api.model.Mixture;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Gives initial counts to new models. A model without counts is never chosen, so each kind of new model gets a share of
 * every context's counts. The next iteration keeps those that the data supports.
 */
final class InitialCounts {
    /** Unless seeding is even, insertions pair only this many of a context's likeliest models. */
    private static final int MAX_PAIRED = 3;

    private InitialCounts() {}

    /** Seeds deletions: every string with one of its states left out. For a single state that is a skip (5.4.7). */
    static Counts deletions(Counts counts, double share) {
        return redistribute(counts, share, (slot, context) -> {
            List<Choice> shorter = new ArrayList<>();
            counts.at(slot)
                    .getOrDefault(context, Collections.emptySortedMap())
                    .forEach((string, count) -> IntStream.range(0, string.length())
                            .forEach(index -> shorter.add(new Choice(string.without(index), count))));
            return shorter;
        });
    }

    /** Pairs of a slot's models, one after the other (5.4.7, scenario B). */
    static Counts insertions(HmsUnits units, HmsOptions options) {
        boolean even = options.seeding() == HmsOptions.Seeding.EVEN;
        return redistribute(units.counts(), options.insertions(), (slot, context) -> {
            List<Choice> singles = units.choices(slot, context).stream()
                    .filter(choice -> choice.string().length() == 1)
                    .limit(even ? Integer.MAX_VALUE : MAX_PAIRED)
                    .toList();
            return singles.stream()
                    .flatMap(first -> singles.stream()
                            .filter(second -> !second.equals(first))
                            .map(second -> new Choice(
                                    first.string().then(second.string()),
                                    even ? 1 : first.probability() * second.probability())))
                    .toList();
        });
    }

    /**
     * Seeds shared states: for each state that a context chose, or each of its slot, the nearest ones of other slots
     * (5.4.6).
     */
    static Counts sharedStates(HmsUnits units, List<Mixture> mixtures, HmsOptions options) {
        Neighbours neighbours = new Neighbours(mixtures);
        SortedMap<Integer, Slot> owners = new TreeMap<>();
        units.trees()
                .leaves()
                .forEach((slot, strings) ->
                        strings.forEach(string -> owners.put(string.states().get(0), slot)));
        Map<Integer, List<Integer>> near = new HashMap<>();
        owners.forEach((state, slot) -> near.put(
                state,
                neighbours.nearest(
                        state,
                        owners.entrySet().stream()
                                .filter(other -> other.getValue().phone() != slot.phone())
                                .mapToInt(Map.Entry::getKey),
                        options.shared())));
        if (options.seeding() == HmsOptions.Seeding.EVEN) {
            return redistribute(
                    units.counts(),
                    options.sharedWeight(),
                    (slot, context) -> owners.entrySet().stream()
                            .filter(owner -> owner.getValue().equals(slot))
                            .flatMap(owner -> near.getOrDefault(owner.getKey(), List.of()).stream())
                            .distinct()
                            .map(state -> new Choice(ModelString.of(state), 1))
                            .toList());
        }
        return redistribute(
                units.counts(),
                options.sharedWeight(),
                (slot, context) -> units.choices(slot, context).stream()
                        .filter(choice -> choice.string().length() == 1)
                        .flatMap(choice -> near
                                .getOrDefault(choice.string().states().get(0), List.of())
                                .stream()
                                .map(state -> new Choice(ModelString.of(state), choice.probability())))
                        .toList());
    }

    /** Moves a share of each context's counts to the new models, in proportion to their weights. */
    private static Counts redistribute(Counts counts, double share, BiFunction<Slot, Context, List<Choice>> newModels) {
        Counts seeded = new Counts();
        for (Slot slot : counts.slots()) {
            counts.at(slot).forEach((context, strings) -> {
                List<Choice> added = newModels.apply(slot, context);
                double moved = share
                        * strings.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .sum();
                double weights = added.stream().mapToDouble(Choice::probability).sum();
                strings.forEach((string, count) ->
                        seeded.add(slot, context, string, added.isEmpty() ? count : (1 - share) * count));
                added.forEach(
                        choice -> seeded.add(slot, context, choice.string(), moved * choice.probability() / weights));
            });
        }
        return seeded;
    }
}
