package dev.syrinx.plugins.report;

import dev.syrinx.api.tool.experiment.CellResult;
import dev.syrinx.api.tool.experiment.Results.Fact;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The end of the page: all that is needed to repeat the run. */
record RunRecord(List<Fact> general, List<Setting> settings, List<Tuning> tunings) {
    /** A fact, and the cells that it is true of. */
    record Setting(Fact fact, String cells) {}

    record Tuning(Cell cell, String lmScale, String wordPenalty, String devRate) {}

    /** The cells that failed for one reason. */
    record Failure(String reason, List<Cell> cells) {}

    static RunRecord of(Grid grid, List<Score> scores) {
        Stream<Fact> axes = IntStream.range(0, grid.results().axes().size())
                .mapToObj(axis -> new Fact(
                        grid.axis(axis),
                        grid.results().cells().stream()
                                .map(cell -> cell.values().get(axis))
                                .filter(value -> !value.isEmpty())
                                .distinct()
                                .collect(Collectors.joining("\n"))))
                .filter(fact -> !fact.value().isEmpty());
        return new RunRecord(
                Stream.concat(axes, grid.results().facts().stream()).toList(),
                settingsOf(grid),
                Groups.of(scores, score -> score.cell().number()).stream()
                        .map(sets -> tuning(sets.get(0)))
                        .toList());
    }

    static List<Failure> failures(Grid grid) {
        return Groups.of(grid.failed(), cell -> cell.result().failure()).stream()
                .map(cells -> new Failure(cells.get(0).result().failure().orElseThrow(), cells))
                .toList();
    }

    boolean hasSettings() {
        return !settings.isEmpty();
    }

    /** Each distinct fact of the cells once, since most cells share their chains with others. */
    private static List<Setting> settingsOf(Grid grid) {
        List<Fact> facts = grid.cells().stream()
                .flatMap(cell -> cell.result().facts().stream())
                .distinct()
                .toList();
        return Groups.of(facts, Fact::label).stream()
                .flatMap(List::stream)
                .map(fact -> new Setting(fact, cellsWith(fact, grid)))
                .toList();
    }

    private static String cellsWith(Fact fact, Grid grid) {
        List<String> tags = grid.cells().stream()
                .filter(cell -> cell.result().facts().contains(fact))
                .map(Cell::tag)
                .toList();
        return tags.size() == grid.cells().size() ? "all cells" : String.join(" ", tags);
    }

    private static Tuning tuning(Score first) {
        return new Tuning(
                first.cell(),
                Numbers.significant(first.lmScale(), 4),
                Numbers.significant(first.wordPenalty(), 4),
                first.set().name().equals(CellResult.DEV) ? Numbers.fixed(first.percent(), 2) : "");
    }
}
