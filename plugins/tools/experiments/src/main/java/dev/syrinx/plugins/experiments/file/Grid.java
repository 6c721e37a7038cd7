package dev.syrinx.plugins.experiments.file;

import dev.syrinx.api.AdaptationPlan;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.report.UsageException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The {@code [grid]} table. A key is an {@link Axis}, or an option: {@code mfcc.cepstra} for that of every stage named
 * mfcc, or {@code lm.order} for that of whatever comes first on the axis lm. The key {@code combine} names another,
 * along which cells are combined.
 */
final class Grid {
    private static final int MAX_CELLS = 100_000;
    private static final String COMBINE = "combine";

    /** What the short names among the values of an axis stand for. */
    private final Map<String, Section.Value> names;

    private final SpecCheck check;
    private final Problems problems;
    private final List<Key> keys = new ArrayList<>();
    private final Optional<Section.Value> combined;
    private final Map<List<String>, Cell> byChoice = new LinkedHashMap<>();
    private final Set<Key> applied = new HashSet<>();
    /** Each distinct value of an axis is expanded once, and checked once with each choice of options. */
    private final Map<List<Object>, Optional<List<Spec>>> known = new HashMap<>();

    private final Map<List<Object>, Boolean> accepted = new HashMap<>();

    /** An axis's value after the options up to that on some line have been applied. */
    private record Step(List<Spec> specs, int line) {}

    /** A key with its values. {@code option} is empty for an axis. */
    private record Key(String owner, String option, int line, List<Section.Value> values) {
        boolean is(Axis axis) {
            return toString().equals(axis.key());
        }

        @Override
        public String toString() {
            return option.isEmpty() ? owner : owner + "." + option;
        }
    }

    Grid(Optional<Section> table, Map<String, Section.Value> names, SpecCheck check, Problems problems) {
        this.names = names;
        this.check = check;
        this.problems = problems;
        combined = table.flatMap(grid -> grid.value(COMBINE));
        table.ifPresent(
                grid -> grid.keys().stream().filter(key -> !key.equals(COMBINE)).forEach(key -> add(grid, key)));
        keys.sort(Comparator.comparingInt(Key::line));
    }

    List<String> keys() {
        return keys.stream().map(Key::toString).toList();
    }

    /** Every combination, the last key changing fastest. Those that differ only in an option they lack count once. */
    List<Cell> cells() {
        if (keys.stream().mapToDouble(key -> key.values().size()).reduce(1, (a, b) -> a * b) > MAX_CELLS) {
            problems.add(keys.get(0).line(), "The grid has more than the limit of " + MAX_CELLS + " cells.");
            return List.of();
        }
        choose(new LinkedHashMap<>());
        if (allResolved()) {
            keys.stream()
                    .filter(key -> !key.option().isEmpty() && !applied.contains(key))
                    .forEach(this::reportUnused);
        }
        return byChoice.values().stream().distinct().toList();
    }

    /** What {@code combine} asks for, once {@link #cells} has been called. */
    List<CellGroup> groups() {
        return combined.flatMap(key -> problems.check(key.line(), () -> groups(key.text())))
                .orElse(List.of());
    }

    private List<CellGroup> groups(String key) {
        if (!keys().contains(key) && Axis.named(key).isEmpty()) {
            throw UsageException.unknown("key of the grid", key, keys());
        }
        List<CellGroup> groups = keys().contains(key) ? CellGroup.along(keys().indexOf(key), byChoice) : List.of();
        if (groups.isEmpty() && !byChoice.isEmpty() && allResolved()) {
            throw new UsageException(
                    "No cells differ in '" + key + "', so there is nothing to combine. Give it two values or more.");
        }
        if (!groups.stream().allMatch(CellGroup::hasOneCondition)) {
            throw new UsageException("Cells that differ in '" + key + "' hear different test audio."
                    + " Combine along a key that changes the system, such as frontend.");
        }
        return groups;
    }

    private boolean allResolved() {
        return known.values().stream().allMatch(Optional::isPresent);
    }

    private void add(Section grid, String key) {
        Optional<Section> options = grid.section(key);
        if (options.isPresent()) {
            Section inner = options.get();
            inner.keys().forEach(option -> keys.add(new Key(key, option, inner.lineOf(option), inner.values(option))));
        } else if (key.contains(".") || Axis.named(key).isPresent()) {
            keys.add(new Key(
                    key.replaceFirst("\\..*", ""),
                    key.replaceFirst("[^.]*\\.?", ""),
                    grid.lineOf(key),
                    grid.values(key)));
        } else {
            List<String> axes = Stream.concat(Arrays.stream(Axis.values()).map(Axis::key), Stream.of(COMBINE))
                    .toList();
            problems.add(
                    grid.lineOf(key),
                    UsageException.unknown("axis", key, axes).getMessage()
                            + " An option is written like mfcc.cepstra.");
        }
    }

    private void choose(Map<Key, Section.Value> chosen) {
        if (chosen.size() == keys.size()) {
            List<String> choice =
                    chosen.values().stream().map(Section.Value::text).toList();
            cell(chosen).ifPresent(cell -> byChoice.put(choice, cell));
            return;
        }
        Key key = keys.get(chosen.size());
        for (Section.Value value : key.values()) {
            chosen.put(key, value);
            choose(chosen);
            chosen.remove(key);
        }
    }

    private Optional<Cell> cell(Map<Key, Section.Value> chosen) {
        Set<Key> used = new HashSet<>();
        Map<Axis, List<Spec>> parts = new EnumMap<>(Axis.class);
        for (Axis axis : Axis.values()) {
            part(axis, chosen, used).ifPresent(specs -> parts.put(axis, specs));
        }
        applied.addAll(used);
        if (parts.size() < Axis.values().length) {
            return Optional.empty();
        }
        Function<Axis, List<Spec>> of = axis -> Objects.requireNonNull(parts.get(axis));
        int rounds = AdaptationPlan.of(Chain.parse(written(Axis.ADAPT, chosen).text()))
                .rounds();
        return Optional.of(new Cell(
                chosen.entrySet().stream()
                        .map(e -> used.contains(e.getKey()) ? e.getValue().text() : "")
                        .toList(),
                new Chain(of.apply(Axis.FRONTEND)),
                new Chain(of.apply(Axis.UNITS)),
                of.apply(Axis.DECODER).get(0),
                new AdaptationPlan(of.apply(Axis.ADAPT), rounds),
                of.apply(Axis.LM).get(0),
                of.apply(Axis.RESCORE).stream()
                        .filter(spec -> !spec.equals(SpecCheck.MBR))
                        .toList(),
                of.apply(Axis.RESCORE).contains(SpecCheck.MBR) ? Decision.MINIMUM_RISK : Decision.BEST_PATH,
                of.apply(Axis.CONDITION),
                of.apply(Axis.TRAIN_CONDITION).stream()
                        .flatMap(spec ->
                                spec.equals(SpecCheck.SAME) ? of.apply(Axis.CONDITION).stream() : Stream.of(spec))
                        .toList()));
    }

    private Section.Value written(Axis axis, Map<Key, Section.Value> chosen) {
        return chosen.entrySet().stream()
                .filter(entry -> entry.getKey().is(axis))
                .map(Map.Entry::getValue)
                .findFirst()
                .map(value -> names.getOrDefault(value.text(), value))
                .orElseGet(() -> new Section.Value(axis.defaultValue(), 1));
    }

    /** One axis of a cell. The keys that bear on it are added to {@code used}. */
    private Optional<List<Spec>> part(Axis axis, Map<Key, Section.Value> chosen, Set<Key> used) {
        Section.Value value = written(axis, chosen);
        chosen.keySet().stream().filter(key -> key.is(axis)).forEach(used::add);
        Optional<List<Spec>> expanded = known.computeIfAbsent(
                List.of(axis, value),
                k -> problems.check(value.line(), () -> check.expand(axis, Chain.parse(value.text()))));
        if (expanded.isEmpty()) {
            return Optional.empty();
        }
        List<Step> steps = new ArrayList<>(List.of(new Step(expanded.get(), value.line())));
        String first = Chain.parse(value.text()).specs().get(0).name();
        for (Map.Entry<Key, Section.Value> entry : chosen.entrySet()) {
            Key key = entry.getKey();
            String owner = key.owner().equals(axis.key()) ? first : key.owner();
            List<Spec> specs = steps.get(steps.size() - 1).specs();
            if (!key.option().isEmpty()
                    && specs.stream().anyMatch(spec -> spec.name().equals(owner))) {
                steps.add(new Step(
                        specs.stream()
                                .map(spec -> spec.name().equals(owner)
                                        ? spec.with(
                                                key.option(), entry.getValue().text())
                                        : spec)
                                .toList(),
                        entry.getValue().line()));
                used.add(key);
            }
        }
        return resolve(axis, steps);
    }

    /** A later option may complete a spec, so only the last step must be valid. If not, the first error is reported. */
    private Optional<List<Spec>> resolve(Axis axis, List<Step> steps) {
        Step last = steps.get(steps.size() - 1);
        boolean right = accepted.computeIfAbsent(List.of(axis, last.specs()), k -> check.accepts(axis, last.specs()));
        for (Step step : steps) {
            if (!right && resolve(axis, step.specs(), step.line()).isEmpty()) {
                return Optional.empty();
            }
        }
        return resolve(axis, last.specs(), last.line());
    }

    private Optional<List<Spec>> resolve(Axis axis, List<Spec> specs, int line) {
        return known.computeIfAbsent(
                List.of(axis, List.copyOf(specs)), k -> problems.check(line, () -> check.resolve(axis, specs)));
    }

    private void reportUnused(Key key) {
        Set<String> names = new TreeSet<>();
        known.values().forEach(specs -> specs.ifPresent(all -> all.forEach(spec -> names.add(spec.name()))));
        problems.add(
                key.line(),
                "No cell has the option '" + key + "'. "
                        + UsageException.unknown("stage", key.owner(), names).getMessage());
    }
}
