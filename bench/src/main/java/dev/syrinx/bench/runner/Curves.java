package dev.syrinx.bench.runner;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws word errors against CPU time as SVG, with a panel for each piece of work and a line for each contender. */
final class Curves {
    private static final int WIDTH = 420;
    private static final int HEIGHT = 300;
    private static final int LEFT = 52;
    private static final int RIGHT = WIDTH - 24;
    private static final int TOP = 50;
    private static final int BOTTOM = HEIGHT - 46;
    private static final List<String> COLOURS = List.of("#0b62a4", "#777777", "#c4550a");

    /** Round ticks from {@code first * step} to {@code last * step}, between two pixels. */
    private record Axis(int first, int last, BigDecimal step, int start, int end) {
        static Axis over(double least, double most, int start, int end) {
            double range = Math.max(Math.max(most - least, most / 10), 0.1);
            int exponent = (int) Math.floor(Math.log10(range / 5));
            BigDecimal step = Stream.of(1, 2, 5, 10)
                    .map(digit -> BigDecimal.valueOf(digit, -exponent))
                    .filter(size -> range / size.doubleValue() <= 5)
                    .findFirst()
                    .orElseThrow();
            return new Axis(
                    (int) (least / step.doubleValue()), (int) (most / step.doubleValue()) + 1, step, start, end);
        }

        List<BigDecimal> ticks() {
            return IntStream.rangeClosed(first, last)
                    .mapToObj(tick -> step.multiply(BigDecimal.valueOf(tick)))
                    .toList();
        }

        long pixel(double value) {
            return Math.round(start + (end - start) * (value / step.doubleValue() - first) / (last - first));
        }
    }

    private final StringBuilder svg = new StringBuilder();

    private Curves() {}

    static String svg(Run run) {
        Curves curves = new Curves();
        curves.add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%s' height='%s'",
                WIDTH * run.byWork().size(), HEIGHT);
        curves.add(" font-family='sans-serif' font-size='12' fill='#222' text-anchor='middle'>");
        curves.add("<rect width='100%%' height='100%%' fill='white'/>");
        int left = 0;
        for (List<Run.Row> rows : run.byWork()) {
            curves.add("<g transform='translate(%s)'>", left);
            curves.panel(rows.stream()
                    .sorted(Comparator.comparing(row -> row.figures().get(Figure.CPU_SECONDS)))
                    .toList());
            curves.add("</g>");
            left += WIDTH;
        }
        return curves.svg + "</svg>\n";
    }

    private void panel(List<Run.Row> rows) {
        DoubleSummaryStatistics rates = range(rows, Figure.WER);
        Axis x = Axis.over(0, range(rows, Figure.CPU_SECONDS).getMax(), LEFT, RIGHT);
        Axis y = Axis.over(rates.getMin(), rates.getMax(), BOTTOM, TOP);
        text(
                LEFT,
                18,
                "text-anchor='start' font-weight='bold'",
                rows.get(0).label().work());
        text((LEFT + RIGHT) / 2, HEIGHT - 8, "", "CPU seconds");
        text(-HEIGHT / 2, 14, "transform='rotate(-90)'", "Word errors, %");
        for (BigDecimal rate : y.ticks()) {
            add("<path d='M%s %sH%s' stroke='#ddd'/>", LEFT, y.pixel(rate.doubleValue()), RIGHT);
            text(LEFT - 6, y.pixel(rate.doubleValue()) + 4, "text-anchor='end'", rate.toPlainString());
        }
        x.ticks().forEach(time -> text(x.pixel(time.doubleValue()), BOTTOM + 16, "", time.toPlainString()));
        List<Contender> contenders = rows.stream()
                .map(row -> row.label().contender())
                .distinct()
                .sorted()
                .toList();
        for (int place = 0; place < contenders.size(); place++) {
            String colour = COLOURS.get(place % COLOURS.size());
            text(LEFT + 100L * place, 38, "text-anchor='start' fill='" + colour + "'", contenders.get(place).title);
            StringJoiner corners = new StringJoiner(" ");
            for (Run.Row row : rows) {
                if (row.label().contender() == contenders.get(place)) {
                    long across = x.pixel(row.figures().get(Figure.CPU_SECONDS));
                    long down = y.pixel(row.figures().get(Figure.WER));
                    add("<circle cx='%s' cy='%s' r='3' fill='%s'/>", across, down, colour);
                    corners.add(across + "," + down);
                }
            }
            add("<polyline points='%s' fill='none' stroke='%s' stroke-width='1.5'/>", corners, colour);
        }
    }

    private static DoubleSummaryStatistics range(List<Run.Row> rows, Figure figure) {
        return rows.stream().mapToDouble(row -> row.figures().get(figure)).summaryStatistics();
    }

    private void text(long x, long y, String attributes, String words) {
        add("<text x='%s' y='%s' %s>%s</text>", x, y, attributes, words);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
