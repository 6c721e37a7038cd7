package dev.syrinx.plugins.report;

import dev.syrinx.api.tool.experiment.CellResult;
import dev.syrinx.api.tool.experiment.Results;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The shape of an experiment: which axes vary, and which of them change the test audio rather than the system. */
final class Grid {
    static final String SEPARATOR = " · ";

    private static final int WIDE = 60;

    /** A seed among the options of a spec, with one of the marks beside it. */
    private static final Pattern SEED = Pattern.compile("(?<=[:,])seed=\\d+,|[:,]seed=\\d+(?=$|[+'])");

    private final Results results;
    private final int conditionAxis;
    private final boolean hasConditionStages;
    private final List<Integer> varying;
    private final List<Integer> systemAxes;
    private final List<Integer> conditionAxes;
    private final Map<Integer, Map<String, String>> shortNames;
    private final List<Cell> cells;

    Grid(Results results) {
        this.results = results;
        conditionAxis = results.axes().indexOf("condition");
        hasConditionStages = results.cells().stream()
                .anyMatch(cell -> !Cell.conditionStages(cell).isEmpty());
        varying = IntStream.range(0, results.axes().size())
                .filter(axis -> values(axis).size() > 1)
                .boxed()
                .toList();
        conditionAxes = varying.stream().filter(this::changesAudio).toList();
        systemAxes =
                varying.stream().filter(axis -> !conditionAxes.contains(axis)).toList();
        shortNames = systemAxes.stream().collect(Collectors.toMap(axis -> axis, axis -> ShortNames.of(values(axis))));
        cells = IntStream.range(0, results.cells().size()).mapToObj(this::cell).toList();
    }

    Results results() {
        return results;
    }

    List<Cell> cells() {
        return cells;
    }

    List<Cell> failed() {
        return cells.stream()
                .filter(cell -> cell.result().failure().isPresent())
                .toList();
    }

    List<Integer> varying() {
        return varying;
    }

    List<Integer> systemAxes() {
        return systemAxes;
    }

    /**
     * A cell's value on an axis. One that would fill a line of the terminal is cut to what tells it from the others.
     */
    String brief(Cell cell, int axis) {
        String value = cell.value(axis);
        return value.length() < WIDE ? value : shortName(axis, value);
    }

    String axis(int axis) {
        return results.axes().get(axis);
    }

    /** The distinct values of an axis, in the order of the grid. */
    List<String> values(int axis) {
        return results.cells().stream()
                .map(cell -> value(cell, axis))
                .filter(value -> !value.isEmpty())
                .distinct()
                .toList();
    }

    /** An option that applies to only one of the cells is no difference between them. */
    List<Integer> differences(Cell one, Cell other) {
        return varying.stream()
                .filter(axis -> !one.value(axis).isEmpty() && !other.value(axis).isEmpty())
                .filter(axis -> !one.value(axis).equals(other.value(axis)))
                .toList();
    }

    /** A cell's values on some axes. An option's value means little alone, so it comes with its name. */
    String label(CellResult cell, List<Integer> axes) {
        return axes.stream()
                .filter(axis -> !value(cell, axis).isEmpty())
                .map(axis -> (axis(axis).contains(".") ? axis(axis) + "=" : "") + shortName(axis, value(cell, axis)))
                .collect(Collectors.joining(SEPARATOR));
    }

    String shortName(int axis, String value) {
        return shortNames.getOrDefault(axis, Map.of()).getOrDefault(value, value);
    }

    boolean isClean(Cell cell) {
        return conditionAxis < 0
                || List.of("clean", "none").contains(cell.value(conditionAxis))
                || (hasConditionStages && Cell.conditionStages(cell.result()).isEmpty());
    }

    /** What errors are counted in. */
    String unit() {
        return results.phones() ? "phone" : "word";
    }

    String rateName() {
        return results.phones() ? "PER" : "WER";
    }

    private Cell cell(int index) {
        CellResult cell = results.cells().get(index);
        return new Cell(
                index + 1,
                cell,
                IntStream.range(0, cell.values().size())
                        .mapToObj(axis -> value(cell, axis))
                        .toList(),
                label(cell, systemAxes),
                label(cell, conditionAxes));
    }

    /** A seed makes a repeat and not another system, so it is no part of a value. */
    private String value(CellResult cell, int axis) {
        String written = cell.values().get(axis);
        if (!axis(axis).endsWith(".seed") || written.isEmpty() || !isSeed(written)) {
            return SEED.matcher(written).replaceAll("");
        }
        // Beside the combination of the seeds, their mean needs a name.
        return results.cells().stream().allMatch(other -> isSeed(other.values().get(axis))) ? "" : "mean";
    }

    private static boolean isSeed(String value) {
        return value.chars().allMatch(Character::isDigit);
    }

    /** True of the condition, and of an option of one of its stages, such as {@code noise.snr}. */
    private boolean changesAudio(int axis) {
        if (conditionAxis < 0 || !axis(axis).contains(".")) {
            return axis == conditionAxis;
        }
        String owner = axis(axis).substring(0, axis(axis).indexOf('.'));
        return Stream.concat(
                        values(conditionAxis).stream(), results.cells().stream().map(Cell::conditionStages))
                .flatMap(chain -> Arrays.stream(chain.split("\\+")))
                .anyMatch(spec -> (spec.strip() + ":").startsWith(owner + ":"));
    }
}
