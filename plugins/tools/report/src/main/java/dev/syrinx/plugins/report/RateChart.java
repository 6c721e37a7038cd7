package dev.syrinx.plugins.report;

import dev.syrinx.plugins.report.svg.Svg;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The error rates under one condition, best first, each with its interval. */
final class RateChart {
    private static final int WIDTH = 820;
    private static final double NAMES_WIDTH = 330;
    private static final int AXIS_HEIGHT = 44;
    private static final int RATE_WIDTH = 90;

    private RateChart() {}

    static Svg of(Grid grid, TestSet set, List<Score> ranking) {
        List<List<String>> names = ranking.stream()
                .map(score -> Sheet.lines(
                        score.cell().system().isEmpty()
                                ? score.cell().name()
                                : score.cell().system(),
                        NAMES_WIDTH))
                .toList();
        double left = 16
                + Sheet.CHARACTER_WIDTH
                        * names.stream()
                                .flatMap(List::stream)
                                .mapToInt(String::length)
                                .max()
                                .orElse(0);
        int bottom =
                names.stream().mapToInt(lines -> Sheet.LINE * lines.size() + 6).sum() + 8;
        Scale scale = RateTable.scaleOf(ranking, 8);
        DoubleUnaryOperator place = percent -> left + scale.fraction(percent) * (WIDTH - RATE_WIDTH - left);
        Svg svg = new Svg("svg").set("viewBox", "0 0 " + WIDTH + " " + (bottom + AXIS_HEIGHT));
        for (Scale.Tick tick : scale.ticks()) {
            double x = place.applyAsDouble(tick.value());
            svg.add("line.grid").set("x1", x).set("x2", x).set("y1", 4).set("y2", bottom);
            svg.add("text.middle").at(x, bottom + 16).text(tick.label());
        }
        svg.add("text.middle")
                .at((left + WIDTH - RATE_WIDTH) / 2, bottom + 36)
                .text(grid.rateName() + " %, with 95% intervals. Hollow: significantly worse than the best.");
        int y = 8;
        for (int row = 0; row < ranking.size(); row++) {
            Score score = ranking.get(row);
            double middle = y + Sheet.LINE * names.get(row).size() / 2.0;
            for (String line : names.get(row)) {
                y += Sheet.LINE;
                svg.add("text.end").at(left - 12, y - 5).text(line);
            }
            y += 6;
            boolean beaten = set.againstBest(ranking).stream()
                    .anyMatch(pair -> pair.isSignificant() && pair.worse().isOf(score.cell()));
            svg.add("line.interval")
                    .set("x1", place.applyAsDouble(score.low()))
                    .set("x2", place.applyAsDouble(score.high()))
                    .set("y1", middle)
                    .set("y2", middle);
            svg.add(beaten ? "circle.interval.hollow" : "circle.interval")
                    .set("cx", place.applyAsDouble(score.percent()))
                    .set("cy", middle)
                    .set("r", 3.5);
            svg.add("text.end").at(WIDTH, middle + 4).text(score.rate());
        }
        return svg;
    }
}
