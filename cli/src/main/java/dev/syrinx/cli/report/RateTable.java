package dev.syrinx.cli.report;

import dev.syrinx.api.report.Listing;
import dev.syrinx.core.errors.ErrorCounts;
import dev.syrinx.core.statistics.Interval;
import java.util.List;
import java.util.stream.Collectors;

/** The error rates on one set, best first under each condition, with a dot plot of their intervals in the rows. */
final class RateTable {
    /** With more axes than this, the values share a column. */
    private static final int AXIS_COLUMNS = 3;

    private static final int OTHER_COLUMNS = 7;

    private final Html html;
    private final Grid grid;
    private final Scale scale;
    private final boolean columnForEachAxis;

    private RateTable(Html html, Grid grid, TestSet set) {
        this.html = html;
        this.grid = grid;
        scale = Scale.linear(
                0,
                set.scores().stream()
                        .mapToDouble(score -> Math.max(score.percent(), score.high()))
                        .max()
                        .orElseThrow(),
                4);
        columnForEachAxis = grid.systemAxes().size() <= AXIS_COLUMNS;
    }

    static String introduction(Grid grid) {
        return grid.rateName() + " is substitutions, deletions and insertions (S, D, I) for each hundred " + grid.unit()
                + "s spoken. Bars are 95% bootstrap intervals. A hollow dot is significantly worse than the"
                + " best under its"
                + " condition. That test is paired, so it can separate cells whose intervals overlap.";
    }

    static void write(Html html, Grid grid, TestSet set) {
        RateTable table = new RateTable(html, grid, set);
        html.table("table.rates", table::head, () -> set.rankings().forEach(ranking -> table.rows(set, ranking)));
        Interval interval = set.scores().get(0).interval();
        html.leaf(
                "small",
                interval.unit() == Interval.Unit.SPEAKER
                        ? "The intervals resample " + Listing.count(interval.units(), "speaker") + "."
                        : "The intervals resample " + Listing.count(interval.units(), "utterance")
                                + ", so they hold for these speakers only.");
    }

    private void head() {
        html.leaf("th", "#");
        if (columnForEachAxis) {
            grid.systemAxes().forEach(axis -> html.named("th", grid.axis(axis)));
        } else {
            html.named("th", grid.systemAxes().stream().map(grid::axis).collect(Collectors.joining(Grid.SEPARATOR)));
        }
        html.leaves("th.number", grid.rateName() + " %", "interval");
        html.in(
                "th.plot",
                () -> html.in(
                        "svg",
                        () -> scale.ticks()
                                .forEach(tick ->
                                        html.leaf("text.middle", tick.label(), "x", place(tick.value()), "y", 18))));
        html.leaves("th.number", "S / D / I", "× real time", "against best");
    }

    private void rows(TestSet set, List<Score> ranking) {
        String condition = ranking.get(0).cell().condition();
        if (!condition.isEmpty()) {
            int columns = OTHER_COLUMNS + (columnForEachAxis ? grid.systemAxes().size() : 1);
            html.in("tr.group", () -> html.in("th", () -> html.name(condition), "colspan", columns));
        }
        html.in(
                ranking.size() > 1 ? "tr.best" : "tr",
                () -> row(ranking.get(0), false, ranking.size() > 1 ? "best" : ""));
        for (TestSet.Pair pair : set.againstBest(ranking)) {
            html.in("tr", () -> row(pair.worse(), pair.isSignificant(), pair.isTie() ? "tie" : pair.evidence()));
        }
    }

    private void row(Score score, boolean beaten, String verdict) {
        html.leaf("td.tag", Integer.toString(score.cell().number()));
        if (columnForEachAxis) {
            grid.systemAxes()
                    .forEach(axis -> html.named("td.value", score.cell().value(axis)));
        } else {
            html.named("td.value", score.cell().system());
        }
        html.leaf("td.number.rate", Numbers.fixed(score.percent(), 2));
        html.leaf("td.number.minor", score.range("–"));
        html.in(
                "td.plot",
                () -> html.in("svg", () -> {
                    scale.ticks()
                            .forEach(tick -> html.empty(
                                    "line.grid", "x1", place(tick.value()), "x2", place(tick.value()), "y2", "100%"));
                    html.empty(
                            "line.interval",
                            "x1",
                            place(score.low()),
                            "x2",
                            place(score.high()),
                            "y1",
                            "50%",
                            "y2",
                            "50%");
                    html.empty(beaten ? "circle.beaten" : "circle", "cx", place(score.percent()), "cy", "50%", "r", 4);
                }));
        ErrorCounts counts = score.counts();
        html.leaves(
                "td.number.minor",
                counts.substitutions() + " / " + counts.deletions() + " / " + counts.insertions(),
                Numbers.fixed(score.set().realTimeFactor(), 4),
                verdict);
    }

    /** Leaves a margin for the outer ticks' labels. */
    private String place(double percent) {
        return Numbers.fixed(7 + 86 * scale.fraction(percent), 1) + "%";
    }
}
