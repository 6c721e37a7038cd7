package dev.syrinx.plugins.report;

import dev.syrinx.api.report.Listing;
import dev.syrinx.api.tool.scoring.ErrorCounts;
import dev.syrinx.api.tool.scoring.Interval;
import dev.syrinx.plugins.report.svg.Svg;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The error rates on one set, best first under each condition, with a dot plot of their intervals in the rows. */
final class RateTable {
    /** The most characters of a system's name with which each axis still gets a column. */
    private static final int ROOM = 56;

    private final Grid grid;
    /** The axes that each column of values shows. */
    private final List<List<Integer>> columns;

    private final Scale scale;

    private final List<Row> rows = new ArrayList<>();
    private final String condition;

    /** The tables of one set, and what their intervals resample. */
    record ForSet(List<RateTable> tables, String resampled, boolean bySpeaker) {}

    record Row(
            String style,
            int number,
            List<String> values,
            String rate,
            String interval,
            Svg plot,
            ErrorCounts counts,
            String realTimeFactor,
            String verdict) {}

    private RateTable(Grid grid, List<Score> scores, String condition) {
        this.condition = condition;
        this.grid = grid;
        boolean oneSystem = grid.systemAxes().isEmpty();
        List<Integer> axes = oneSystem ? grid.varying() : grid.systemAxes();
        boolean roomy = axes.size() <= 3
                && grid.cells().stream().allMatch(cell -> cell.system().length() <= ROOM);
        columns = roomy ? axes.stream().map(List::of).toList() : List.of(axes);
        scale = scaleOf(scores, 4);
    }

    /** Covers the rates and their intervals. */
    static Scale scaleOf(List<Score> scores, int steps) {
        return Scale.linear(
                scores.stream()
                        .mapToDouble(score -> Math.min(score.percent(), score.low()))
                        .min()
                        .orElseThrow(),
                scores.stream()
                        .mapToDouble(score -> Math.max(score.percent(), score.high()))
                        .max()
                        .orElseThrow(),
                steps);
    }

    /** A table for each condition; or one for all of them, if there is only one system. */
    static ForSet forSet(Grid grid, TestSet set) {
        List<RateTable> tables = grid.systemAxes().isEmpty()
                ? List.of(unranked(grid, set.scores()))
                : set.rankings().stream()
                        .map(ranking -> ranked(grid, ranking, set.againstBest(ranking)))
                        .toList();
        Interval interval = set.scores().get(0).interval();
        boolean bySpeaker = interval.unit() == Interval.Unit.SPEAKER;
        return new ForSet(tables, Listing.count(interval.units(), bySpeaker ? "speaker" : "utterance"), bySpeaker);
    }

    private static RateTable unranked(Grid grid, List<Score> scores) {
        RateTable table = new RateTable(grid, scores, "");
        scores.forEach(score -> table.add("", score, ""));
        return table;
    }

    private static RateTable ranked(Grid grid, List<Score> ranking, List<TestSet.Pair> againstBest) {
        Score best = ranking.get(0);
        RateTable table = new RateTable(grid, ranking, best.cell().condition());
        table.add("best", best, "best");
        for (TestSet.Pair pair : againstBest) {
            table.add(pair.isSignificant() ? "beaten" : "", pair.worse(), pair.isTie() ? "tie" : pair.evidence());
        }
        return table;
    }

    String condition() {
        return condition;
    }

    boolean isRanked() {
        return !grid.systemAxes().isEmpty();
    }

    List<String> axes() {
        return columns.stream()
                .map(axes -> axes.stream().map(grid::axis).collect(Collectors.joining(Grid.SEPARATOR)))
                .toList();
    }

    Svg ticks() {
        Svg svg = new Svg("svg");
        scale.ticks()
                .forEach(tick ->
                        svg.add("text.middle").at(place(tick.value()), 18).text(tick.label()));
        return svg;
    }

    List<Row> rows() {
        return rows;
    }

    private void add(String style, Score score, String verdict) {
        Cell cell = score.cell();
        List<String> values = columns.stream()
                .map(axes -> axes.size() == 1
                        ? grid.shortName(axes.get(0), cell.value(axes.get(0)))
                        : grid.label(cell.result(), axes))
                .toList();
        rows.add(new Row(
                style,
                cell.number(),
                values,
                score.rate(),
                score.range("–"),
                plot(score),
                score.counts(),
                Numbers.fixed(score.set().realTimeFactor(), 4),
                verdict));
    }

    private Svg plot(Score score) {
        Svg svg = new Svg("svg");
        for (Scale.Tick tick : scale.ticks()) {
            String x = place(tick.value());
            svg.add("line.grid").set("x1", x).set("x2", x).set("y2", "100%");
        }
        svg.add("line.interval")
                .set("x1", place(score.low()))
                .set("x2", place(score.high()))
                .set("y1", "50%")
                .set("y2", "50%");
        svg.add("circle").set("cx", place(score.percent())).set("cy", "50%").set("r", 3.5);
        return svg;
    }

    /** Leaves a margin for the outer ticks' labels. */
    private String place(double percent) {
        return Numbers.fixed(7 + 86 * scale.fraction(percent), 1) + "%";
    }
}
