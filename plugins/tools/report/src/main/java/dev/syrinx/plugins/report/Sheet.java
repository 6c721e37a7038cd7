package dev.syrinx.plugins.report;

import dev.syrinx.plugins.report.svg.Svg;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A chart with its title, legend and styles, as an SVG file that needs nothing else. */
final class Sheet {
    /** Generous for the font, whose true widths only the viewer knows. */
    static final double CHARACTER_WIDTH = 7;

    static final int LINE = 18;

    private static final int MARGIN = 8;
    private static final int SYMBOL_WIDTH = 20;

    private Sheet() {}

    /** The chart's {@code viewBox} gives its size. */
    static String of(String title, Svg chart, Optional<Legend> legend) {
        String[] box = chart.get("viewBox").split(" ", -1);
        int width = Integer.parseInt(box[2]);
        int height = Integer.parseInt(box[3]);
        Svg sheet = new Svg("svg");
        sheet.add("style")
                .text(Templates.resource("chart.css") + "text { font-family: Helvetica, Arial, sans-serif; }");
        sheet.add("rect").set("width", "100%").set("height", "100%").set("fill", "#fff");
        int y = MARGIN;
        for (String line : lines(title, width)) {
            y += LINE;
            sheet.add("text.title").at(MARGIN, y - 4).text(line);
        }
        sheet.add("g").set("transform", "translate(" + MARGIN + " " + y + ")").addContentOf(chart);
        y += height + MARGIN;
        List<Legend.Series> series = legend.map(Legend::series).orElse(List.of());
        int longest = series.stream().mapToInt(one -> one.name().length()).max().orElse(0);
        int columnWidth = (int) Math.min(width, 2 * SYMBOL_WIDTH + CHARACTER_WIDTH * longest);
        int columns = width / columnWidth;
        for (int index = 0; index < series.size(); index++) {
            int x = MARGIN + index % columns * columnWidth;
            y -= index % columns == 0 ? 0 : LINE;
            sheet.add("g")
                    .set("transform", "translate(" + x + " " + y + ")")
                    .addContentOf(series.get(index).symbol());
            for (String line : lines(series.get(index).name(), width - SYMBOL_WIDTH)) {
                sheet.add("text").at(x + SYMBOL_WIDTH, y + 11).text(line);
                y += LINE;
            }
        }
        return sheet.toDocument(width + 2L * MARGIN, y + (long) MARGIN);
    }

    /** Breaks a text into lines of a width, after a space or the punctuation of a spec where it can. */
    static List<String> lines(String text, double width) {
        int most = (int) (width / CHARACTER_WIDTH);
        return Pattern.compile("(?s).{1," + most + "}$|.{0," + (most - 1) + "}[ ,+:]|.{" + most + "}")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
