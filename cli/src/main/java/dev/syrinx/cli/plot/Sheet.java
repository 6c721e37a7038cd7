package dev.syrinx.cli.plot;

import dev.syrinx.api.signal.TimeSpan;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An SVG of panels against time, drawn from top to bottom. A panel stands on {@link #y}, and rises by its height. */
final class Sheet {
    static final int WIDTH = 1040;
    /** Enough for a dense display. */
    static final int COLUMNS = 2 * WIDTH;

    private static final int RIGHT = 96;
    private static final int MAX_HEADING = 120;
    private static final int TICK = 5;

    private final StringBuilder body = new StringBuilder();
    private final String kind;
    private final int left;
    private int y = 28;

    /** The kind becomes the class of the root element, and {@code left} is the margin. */
    Sheet(String kind, int left) {
        this.kind = kind;
        this.left = left;
    }

    static boolean recognises(byte[] head, String kind) {
        return new String(head, StandardCharsets.UTF_8).startsWith(opening(kind));
    }

    /** The height of a panel of features. */
    static int heightFor(int dimension) {
        return Math.max(100, Math.min(300, 5 * dimension));
    }

    /** The bottom of what is drawn so far. */
    int y() {
        return y;
    }

    void down(int pixels) {
        y += pixels;
    }

    double x(double time, TimeSpan shown) {
        return left + WIDTH * (time - shown.startSeconds()) / shown.seconds();
    }

    String toSvg(String title) {
        return String.format(
                Locale.ROOT,
                """
                %1$s xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
                 width="%2$d" height="%3$d" viewBox="0 0 %2$d %3$d" font-family="sans-serif" font-size="12" fill="#222">
                <title>%4$s</title>
                <rect width="100%%" height="100%%" fill="#fff"/>
                %5$s<text x="%6$d" y="%7$d" text-anchor="middle">Time (s)</text>
                </svg>
                """,
                opening(kind),
                left + WIDTH + RIGHT,
                y + 54,
                escape(title),
                body,
                left + WIDTH / 2,
                y + 40);
    }

    void heading(String name, String detail, int size) {
        String shown = shortened(name, MAX_HEADING);
        element(
                "<text x=\"%d\" y=\"%d\"><tspan font-size=\"%d\" font-weight=\"bold\">%s</tspan> <tspan"
                        + " dx=\"8\" fill=\"#555\">%s</tspan></text>",
                left, y, size, escape(shown), escape(shortened(detail, MAX_HEADING - shown.length())));
    }

    void image(Raster raster, int height) {
        image(raster, left, WIDTH, height);
    }

    void timeAxis(TimeSpan shown) {
        ticks(shown.startSeconds(), shown.endSeconds(), 14).forEach(tick -> {
            double x = x(tick.doubleValue(), shown);
            element("<path d=\"M%.1f %dv%d\" stroke=\"#222\"/>", x, y, TICK);
            element("<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>", x, y + 18, tick.toPlainString());
        });
    }

    void frequencyAxis(double kilohertz, int height) {
        axisName("Frequency (kHz)", height);
        ticks(0, kilohertz, 8).forEach(tick -> leftTick(tick, height * tick.doubleValue() / kilohertz));
    }

    void dimensionAxis(int dimension, int height) {
        axisName("Dimension", height);
        ticks(0, dimension, Math.min(dimension, height / 20))
                .map(tick -> tick.max(BigDecimal.ONE))
                .distinct()
                .forEach(tick -> leftTick(tick, height * (tick.doubleValue() - 0.5) / dimension));
    }

    void colourBar(int height, String low, String high) {
        Raster ramp = new Raster(1, Palette.LEVELS);
        IntStream.range(0, Palette.LEVELS).forEach(row -> ramp.set(0, row, row / (Palette.LEVELS - 1.0)));
        int x = left + WIDTH + 16;
        image(ramp, x, 12, height);
        element(
                "<text x=\"%1$d\" y=\"%2$d\">%3$s</text><text x=\"%1$d\" y=\"%4$d\">%5$s</text>",
                x + 18, y, low, y - height + 9, high);
    }

    void element(String format, Object... values) {
        body.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    static String shortened(String text, int room) {
        return text.codePointCount(0, text.length()) <= room
                ? text
                : text.substring(0, text.offsetByCodePoints(0, Math.max(0, room - 1))) + "…";
    }

    /** For the content of an element. What XML forbids is replaced. */
    static String escape(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}]", "?")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    private void axisName(String name, int height) {
        element(
                "<text transform=\"translate(%d %d) rotate(-90)\" text-anchor=\"middle\">%s</text>",
                left - 42, y - height / 2, name);
    }

    private void leftTick(BigDecimal label, double aboveBottom) {
        element("<path d=\"M%d %.1fh-%d\" stroke=\"#222\"/>", left, y - aboveBottom, TICK);
        element(
                "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>",
                left - 8, y - aboveBottom + 4, label.toPlainString());
    }

    private void image(Raster raster, int x, int width, int height) {
        element(
                "<image x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" preserveAspectRatio=\"none\""
                        + " style=\"image-rendering:pixelated\" xlink:href=\"%s\"/>",
                x, y - height, width, height, raster.uri());
    }

    private static String opening(String kind) {
        return "<svg class=\"" + kind + "\"";
    }

    /** Multiples of 1, 2 or 5 times a power of ten, from {@code start} to {@code end} in no more than so many steps. */
    private static Stream<BigDecimal> ticks(double start, double end, int steps) {
        int exponent = (int) Math.floor(Math.log10((end - start) / steps));
        BigDecimal step = IntStream.of(1, 2, 5, 10)
                .mapToObj(factor -> BigDecimal.valueOf(factor, -exponent).stripTrailingZeros())
                .filter(candidate -> candidate.doubleValue() >= (end - start) / steps)
                .findFirst()
                .orElseThrow();
        BigDecimal multiple = BigDecimal.valueOf((long) Math.ceil(start / step.doubleValue()));
        BigDecimal first = start == 0 ? BigDecimal.ZERO : step.multiply(multiple);
        return Stream.iterate(first, tick -> tick.doubleValue() <= end, step::add);
    }
}
