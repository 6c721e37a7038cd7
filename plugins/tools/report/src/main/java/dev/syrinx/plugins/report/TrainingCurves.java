package dev.syrinx.plugins.report;

import dev.syrinx.api.report.Listing;
import dev.syrinx.api.tool.experiment.CellResult.Training;
import dev.syrinx.api.training.Iteration;
import dev.syrinx.plugins.report.Chart.Point;
import dev.syrinx.plugins.report.svg.Svg;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A small chart for each model, and another for the epochs of its network. They share no axis, since likelihoods of
 * different features do not compare.
 *
 * @param selection how many of the models are shown; empty if all are
 */
record TrainingCurves(String selection, Legend legend, List<Figure> figures) {
    private static final int SHOWN = 12;

    record Figure(String system, String size, String cpuSeconds, Svg chart) {}

    static boolean suits(Grid grid) {
        return !models(grid).isEmpty();
    }

    static TrainingCurves of(Grid grid) {
        List<List<Cell>> models = models(grid);
        List<List<Cell>> shown = models.stream().limit(SHOWN).toList();
        List<String> stages = shown.stream()
                .flatMap(cells -> curve(cells.get(0)).stream())
                .map(Iteration::stage)
                .distinct()
                .toList();
        return new TrainingCurves(
                models.size() > SHOWN ? SHOWN + " of " + models.size() : "",
                Legend.of(stages),
                shown.stream().flatMap(cells -> figures(grid, cells, stages)).toList());
    }

    private static Stream<Figure> figures(Grid grid, List<Cell> cells, List<String> stages) {
        Cell first = cells.get(0);
        List<Integer> shared = grid.systemAxes().stream()
                .filter(axis -> cells.stream().allMatch(cell -> cell.value(axis).equals(first.value(axis))))
                .toList();
        Training training = first.result().training().orElseThrow();
        String size = Listing.count(training.dimension(), "dimension") + ", "
                + Listing.count(training.states(), "state") + ", " + Listing.count(training.gaussians(), "Gaussian");
        return Stream.of(false, true)
                .map(network -> curve(first).stream()
                        .filter(point -> isEpoch(point) == network)
                        .toList())
                .filter(points -> !points.isEmpty())
                .map(points -> new Figure(
                        grid.label(first.result(), shared),
                        isEpoch(points.get(0)) ? "its network, " + Listing.count(training.states(), "state") : size,
                        Numbers.fixed(training.cpuSeconds(), 1),
                        draw(points, stages)));
    }

    private static boolean isEpoch(Iteration point) {
        return point.gaussians() == 0;
    }

    private static Svg draw(List<Iteration> curve, List<String> stages) {
        DoubleSummaryStatistics range =
                curve.stream().mapToDouble(Iteration::logLikelihood).summaryStatistics();
        Chart chart = new Chart(
                400,
                190,
                Scale.linear(0, Math.max(5, curve.size()), 5),
                Scale.linear(range.getMin(), range.getMax(), 4));
        List<Point> points = IntStream.range(0, curve.size())
                .mapToObj(i -> chart.at(i + 1, curve.get(i).logLikelihood()))
                .toList();
        Svg svg = isEpoch(curve.get(0))
                ? chart.axes("epoch", "held-out log posterior")
                : chart.axes("iteration", "log-likelihood");
        int start = 0;
        for (int end = 1; end <= curve.size(); end++) {
            Iteration last = curve.get(end - 1);
            if (end == curve.size() || !curve.get(end).stage().equals(last.stage())) {
                Marker marker = Marker.of(stages.indexOf(last.stage()));
                Chart.line(svg, "polyline", marker.colour(), points.subList(start, end));
                marker.draw(svg, points.get(end - 1), last.stage() + ": " + Numbers.fixed(last.logLikelihood(), 2));
                start = end;
            }
        }
        return svg;
    }

    /** The cells of each model that has a curve. */
    private static List<List<Cell>> models(Grid grid) {
        return Groups.of(
                grid.cells().stream().filter(cell -> !curve(cell).isEmpty()).toList(), TrainingCurves::curve);
    }

    private static List<Iteration> curve(Cell cell) {
        return cell.result().training().stream()
                .flatMap(training -> training.curve().stream())
                .filter(iteration -> Double.isFinite(iteration.logLikelihood()))
                .toList();
    }
}
