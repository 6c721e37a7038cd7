package dev.syrinx.plugins.report;

import dev.syrinx.plugins.report.Chart.Point;
import dev.syrinx.plugins.report.svg.Svg;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Error rate against real-time factor, a point for each cell.
 *
 * @param labelled the cells whose numbers stand in the chart if there is room
 */
record SpeedChart(Svg chart, Optional<Legend> legend, List<Cell> labelled) {

    /** The ratio of slowest to fastest beyond which the axis is logarithmic. */
    private static final double WIDE_RANGE = 30;
    /** With more points than this, only those on a frontier are labelled. */
    private static final int MOST_LABELS = 30;

    static boolean suits(TestSet set) {
        return timed(set.scores()).size() > 1;
    }

    static SpeedChart of(Grid grid, TestSet set) {
        List<Score> scores = timed(set.scores());
        DoubleSummaryStatistics speeds =
                scores.stream().mapToDouble(SpeedChart::speed).summaryStatistics();
        Chart chart = Chart.wide(
                speeds.getMax() > WIDE_RANGE * speeds.getMin()
                        ? Scale.logarithmic(speeds.getMin(), speeds.getMax())
                        : Scale.linear(0, speeds.getMax(), 8),
                Scale.linear(0, set.highestPercent(), 6));
        Function<Score, Point> place = score -> chart.at(speed(score), score.percent());
        Function<Score, String> series = series(grid, set);
        List<String> names = scores.stream().map(series).distinct().toList();
        List<List<Score>> frontiers =
                set.rankings().stream().map(SpeedChart::frontier).toList();
        Svg svg = chart.axes("real-time factor (RTF: CPU-seconds for each second of audio)", grid.rateName() + " %");
        for (List<Score> frontier : frontiers) {
            List<String> joined = frontier.stream().map(series).distinct().toList();
            String colour =
                    joined.size() == 1 ? Marker.of(names.indexOf(joined.get(0))).colour() : "#888";
            Chart.line(
                    svg, "polyline.dashed", colour, frontier.stream().map(place).toList());
        }
        for (Score score : scores) {
            Marker.of(names.indexOf(series.apply(score))).draw(svg, place.apply(score), score.summary());
        }
        PointLabels labels = new PointLabels(chart, scores.stream().map(place).toList());
        List<Cell> leaders =
                frontiers.stream().flatMap(List::stream).map(Score::cell).toList();
        List<Score> labelled = scores.stream()
                .filter(score ->
                        scores.size() <= MOST_LABELS || leaders.stream().anyMatch(score::isOf))
                .toList();
        labelled.stream()
                .sorted(Comparator.comparing(score -> leaders.stream().noneMatch(score::isOf)))
                .forEach(score ->
                        labels.place(svg, place.apply(score), score.cell().tag()));
        return new SpeedChart(
                svg, Legend.ifSeveral(names), labelled.stream().map(Score::cell).toList());
    }

    /** Away from the page's table, the numbers must be explained too. */
    Legend legendWithCells() {
        return new Legend(Stream.concat(
                        legend.stream().flatMap(markers -> markers.series().stream()),
                        labelled.stream().map(cell -> new Legend.Series(cell.name(), new Svg("svg"))))
                .toList());
    }

    /** Markers tell the conditions apart, or else as many of the leading axes as there are markers for. */
    private static Function<Score, String> series(Grid grid, TestSet set) {
        if (set.rankings().size() > 1 && set.rankings().size() <= Marker.ALL.size()) {
            return score -> score.cell().condition();
        }
        for (int count = grid.systemAxes().size(); count > 0; count--) {
            List<Integer> axes = grid.systemAxes().subList(0, count);
            Function<Score, String> label = score -> grid.label(score.cell().result(), axes);
            if (set.scores().stream().map(label).distinct().count() <= Marker.ALL.size()) {
                return label;
            }
        }
        return score -> "";
    }

    private static List<Score> frontier(List<Score> ranking) {
        List<Score> frontier = new ArrayList<>();
        double lowest = Double.POSITIVE_INFINITY;
        for (Score score : timed(ranking).stream()
                .sorted(Comparator.comparingDouble(SpeedChart::speed))
                .toList()) {
            if (score.percent() < lowest) {
                lowest = score.percent();
                frontier.add(score);
            }
        }
        return frontier;
    }

    private static List<Score> timed(List<Score> scores) {
        return scores.stream()
                .filter(score -> speed(score) > 0 && Double.isFinite(speed(score)))
                .toList();
    }

    private static double speed(Score score) {
        return score.set().realTimeFactor();
    }
}
