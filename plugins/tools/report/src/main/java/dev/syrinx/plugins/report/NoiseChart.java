package dev.syrinx.plugins.report;

import dev.syrinx.api.report.Listing;
import dev.syrinx.plugins.report.Chart.Point;
import dev.syrinx.plugins.report.svg.Svg;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Error rate against signal-to-noise ratio: a chart for each kind of noise, and in it a line for each system.
 *
 * @param selection how many of the systems are shown; empty if all are
 */
record NoiseChart(String selection, List<Figure> figures, Optional<Legend> legend) {

    /** The ratio within a condition's name, as an option of a spec or as an axis. */
    private static final Pattern RATIO =
            Pattern.compile("(?<=[:,])snr=[^,+\\s]*,|[:,]snr=[^,+\\s]*|( · )?[\\w-]+\\.snr=\\S*");

    record Figure(String kind, Svg chart) {}

    static boolean suits(TestSet set) {
        return set.rankings().size() > 1 && !noisy(set).isEmpty();
    }

    static NoiseChart of(Grid grid, TestSet set) {
        List<Score> clean = set.scores().stream()
                .filter(score -> grid.isClean(score.cell())
                        && score.cell().result().snrDb().isEmpty())
                .toList();
        List<String> ranked = Groups.of(noisy(set), score -> score.cell().system()).stream()
                .sorted(Comparator.comparingDouble(system ->
                        system.stream().mapToDouble(Score::percent).average().orElseThrow()))
                .map(system -> system.get(0).cell().system())
                .toList();
        List<String> systems = ranked.stream().limit(Marker.ALL.size()).toList();
        Scale rates = Scale.linear(
                0,
                set.scores().stream()
                        .filter(score -> systems.contains(score.cell().system()))
                        .mapToDouble(Score::percent)
                        .max()
                        .orElseThrow(),
                6);
        List<Figure> figures = new ArrayList<>();
        for (List<Score> noise : Groups.of(noisy(set), NoiseChart::source)) {
            Chart chart = Chart.wide(ratios(noise, !clean.isEmpty()), rates);
            Svg svg = chart.axes("signal-to-noise ratio (dB)", grid.rateName() + " %");
            for (int i = systems.size() - 1; i >= 0; i--) {
                line(svg, chart, Marker.of(i), scoresOf(systems.get(i), noise), scoresOf(systems.get(i), clean));
            }
            figures.add(
                    new Figure(noise.stream().map(NoiseChart::kind).distinct().collect(Collectors.joining("; ")), svg));
        }
        String selection =
                ranked.size() > systems.size() ? systems.size() + " of " + Listing.count(ranked.size(), "system") : "";
        return new NoiseChart(selection, figures, Legend.ifSeveral(systems));
    }

    private static void line(Svg svg, Chart chart, Marker marker, List<Score> noisy, List<Score> clean) {
        List<Score> scores = new ArrayList<>(noisy);
        scores.sort(Comparator.comparingDouble(NoiseChart::ratio));
        scores.addAll(clean);
        List<Scale.Tick> ticks = chart.horizontal().ticks();
        double cleanPlace = ticks.get(ticks.size() - 1).value();
        List<Point> points = scores.stream()
                .map(score -> chart.at(score.cell().result().snrDb().orElse(cleanPlace), score.percent()))
                .toList();
        Chart.line(svg, "polyline", marker.colour(), points.subList(0, noisy.size()));
        if (!noisy.isEmpty() && !clean.isEmpty()) {
            Chart.line(svg, "polyline.dashed", marker.colour(), points.subList(noisy.size() - 1, points.size()));
        }
        for (int i = 0; i < points.size(); i++) {
            marker.draw(svg, points.get(i), scores.get(i).summary());
        }
    }

    /** Clean speech has no ratio, so it gets a tick of its own beyond the highest. */
    private static Scale ratios(List<Score> noise, boolean withClean) {
        double[] ratios = noise.stream()
                .mapToDouble(NoiseChart::ratio)
                .distinct()
                .sorted()
                .toArray();
        List<Scale.Tick> ticks = new ArrayList<>(
                ratios.length == 1
                        ? List.of(new Scale.Tick(ratios[0]))
                        : Scale.linear(ratios[0], ratios[ratios.length - 1], 6).ticks());
        double lowest = ticks.get(0).value();
        double step = ticks.size() == 1 ? 1 : ticks.get(1).value() - lowest;
        if (withClean) {
            ticks.add(new Scale.Tick(ticks.get(ticks.size() - 1).value() + step, "clean"));
        }
        return new Scale(lowest - step / 4, ticks.get(ticks.size() - 1).value() + step / 4, false, ticks);
    }

    private static List<Score> scoresOf(String system, List<Score> scores) {
        return scores.stream()
                .filter(score -> score.cell().system().equals(system))
                .toList();
    }

    private static List<Score> noisy(TestSet set) {
        return set.scores().stream()
                .filter(score -> Double.isFinite(ratio(score)))
                .toList();
    }

    private static double ratio(Score score) {
        return score.cell().result().snrDb().orElse(Double.NaN);
    }

    /** The same for conditions that differ only in their ratio, whatever they are called. */
    private static String source(Score score) {
        String stages = Cell.conditionStages(score.cell().result());
        return stages.isEmpty() ? kind(score) : RATIO.matcher(stages).replaceAll("");
    }

    private static String kind(Score score) {
        return RATIO.matcher(score.cell().condition()).replaceAll("");
    }
}
