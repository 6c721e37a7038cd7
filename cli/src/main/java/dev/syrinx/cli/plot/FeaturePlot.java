package dev.syrinx.cli.plot;

import dev.syrinx.api.report.Listing;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Timeline;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An utterance's spectrogram, with panels of features below it on the same time axis. */
public final class FeaturePlot {
    private static final String OPENING = "<svg class=\"syrinx-features\"";
    private static final int LEFT = 64;
    private static final int WIDTH = 1040;
    private static final int RIGHT = 96;
    /** Enough for a dense display. */
    private static final int COLUMNS = 2 * WIDTH;

    private static final int SPECTROGRAM_HEIGHT = 240;
    private static final int MAX_HEADING = 120;
    private static final int TICK = 5;

    private final StringBuilder body = new StringBuilder();
    private final String title;
    private final double seconds;
    /** The bottom of what is drawn so far. */
    private int y = 28;

    /** Begins with the spectrogram, under a heading of the utterance's id and words. */
    public FeaturePlot(String id, List<String> words, Audio audio) {
        title = id;
        seconds = audio.endSeconds();
        heading(id, String.join(" ", words), 16);
        y -= 14;
        String detail = Spectrogram.WINDOW_MS + " ms windows, pre-emphasised";
        panel("Spectrogram", detail, Spectrogram.of(audio, COLUMNS), SPECTROGRAM_HEIGHT, "Frequency (kHz)");
        double kilohertz = audio.sampleRate() / 2000.0;
        ticks(kilohertz, 8).forEach(tick -> leftTick(tick, SPECTROGRAM_HEIGHT * tick.doubleValue() / kilohertz));
        colourBar(SPECTROGRAM_HEIGHT, "−" + Spectrogram.RANGE_DB + " dB", "0 dB");
    }

    /** Whether a file that begins with these bytes is such a plot. */
    public static boolean recognises(byte[] head) {
        return new String(head, StandardCharsets.UTF_8).startsWith(OPENING);
    }

    public void add(String frontEnd, Features features) {
        int dimension = features.dimension();
        int height = Math.max(100, Math.min(300, 5 * dimension));
        String detail = Listing.count(features.frames(), "frame") + " of " + Listing.count(dimension, "dimension")
                + ", each on its own scale";
        panel(frontEnd, detail, FeatureMap.of(features, seconds, COLUMNS), height, "Dimension");
        ticks(dimension, Math.min(dimension, height / 20))
                .map(tick -> tick.max(BigDecimal.ONE))
                .distinct()
                .forEach(tick -> leftTick(tick, height * (tick.doubleValue() - 0.5) / dimension));
        colourBar(height, "low", "high");
        markFrames(features.timeline(), y - height);
    }

    public String toSvg() {
        return String.format(
                Locale.ROOT, """
                %1$s xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
                 width="%2$d" height="%3$d" viewBox="0 0 %2$d %3$d" font-family="sans-serif" font-size="12" fill="#222">
                <title>%4$s</title>
                <rect width="100%%" height="100%%" fill="#fff"/>
                %5$s<text x="%6$d" y="%7$d" text-anchor="middle">Time (s)</text>
                </svg>
                """, OPENING, LEFT + WIDTH + RIGHT, y + 54, escape(title), body, LEFT + WIDTH / 2, y + 40);
    }

    private void panel(String name, String detail, Raster raster, int height, String axis) {
        y += 50;
        heading(name, detail, 13);
        y += 10 + height;
        image(raster, LEFT, WIDTH, height);
        element(
                "<text transform=\"translate(22 %d) rotate(-90)\" text-anchor=\"middle\">%s</text>",
                y - height / 2, axis);
        ticks(seconds, 14).forEach(tick -> {
            double x = x(tick.doubleValue());
            element("<path d=\"M%.1f %dv%d\" stroke=\"#222\"/>", x, y, TICK);
            element("<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>", x, y + 18, tick.toPlainString());
        });
    }

    private void heading(String name, String detail, int size) {
        String shown = shortened(name, MAX_HEADING);
        element(
                "<text x=\"%d\" y=\"%d\"><tspan font-size=\"%d\" font-weight=\"bold\">%s</tspan> <tspan"
                        + " dx=\"8\" fill=\"#555\">%s</tspan></text>",
                LEFT, y, size, escape(shown), escape(shortened(detail, MAX_HEADING - shown.length())));
    }

    private void leftTick(BigDecimal label, double aboveBottom) {
        element("<path d=\"M%d %.1fh-%d\" stroke=\"#222\"/>", LEFT, y - aboveBottom, TICK);
        element(
                "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>",
                LEFT - 8, y - aboveBottom + 4, label.toPlainString());
    }

    private void colourBar(int height, String low, String high) {
        Raster ramp = new Raster(1, Palette.LEVELS);
        IntStream.range(0, Palette.LEVELS).forEach(row -> ramp.set(0, row, row / (Palette.LEVELS - 1.0)));
        int x = LEFT + WIDTH + 16;
        image(ramp, x, 12, height);
        element(
                "<text x=\"%1$d\" y=\"%2$d\">%3$s</text><text x=\"%1$d\" y=\"%4$d\">%5$s</text>",
                x + 18, y, low, y - height + 9, high);
    }

    /** A mark at the centre of each frame, if there is room to tell them apart. */
    private void markFrames(Timeline timeline, int top) {
        if (timeline.frames() <= WIDTH / 3) {
            StringBuilder path = new StringBuilder();
            for (int frame = 0; frame < timeline.frames(); frame++) {
                path.append(String.format(Locale.ROOT, "M%.1f %dv-3", x(timeline.centreSeconds(frame)), top));
            }
            element("<path d=\"%s\" stroke=\"#777\" stroke-width=\"0.7\"/>", path);
        }
    }

    private void image(Raster raster, int x, int width, int height) {
        element(
                "<image x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" preserveAspectRatio=\"none\""
                        + " style=\"image-rendering:pixelated\" xlink:href=\"%s\"/>",
                x, y - height, width, height, raster.uri());
    }

    private double x(double time) {
        return LEFT + WIDTH * time / seconds;
    }

    private void element(String format, Object... values) {
        body.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    /** Multiples of 1, 2 or 5 times a power of ten, from 0 to {@code end} in no more than so many steps. */
    private static Stream<BigDecimal> ticks(double end, int steps) {
        int exponent = (int) Math.floor(Math.log10(end / steps));
        BigDecimal step = IntStream.of(1, 2, 5, 10)
                .mapToObj(factor -> BigDecimal.valueOf(factor, -exponent).stripTrailingZeros())
                .filter(candidate -> candidate.doubleValue() >= end / steps)
                .findFirst()
                .orElseThrow();
        return Stream.iterate(BigDecimal.ZERO, tick -> tick.doubleValue() <= end, step::add);
    }

    private static String shortened(String text, int room) {
        return text.codePointCount(0, text.length()) <= room
                ? text
                : text.substring(0, text.offsetByCodePoints(0, Math.max(0, room - 1))) + "…";
    }

    /** For the content of an element. What XML forbids is replaced. */
    private static String escape(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}]", "?")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
