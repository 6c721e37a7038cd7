package dev.syrinx.bench.runner;

import java.util.Locale;

/** What a trial can measure, in the order of a table's columns. */
enum Figure {
    CPU_SECONDS("CPU", " s"),
    WALL_SECONDS("Wall", " s"),
    MEGABYTES("Memory", " MB"),
    WER("WER", "%"),
    PERPLEXITY("Perplexity", ""),
    ORACLE_WER("Oracle", "%"),
    DENSITY("Arcs a word", ""),
    P_VALUE("p", ""),
    PLACED("Words placed", "%"),
    REJECTED("Rejected", "%"),
    RATE("Rate", ""),
    STREAMS("Streams a core", ""),
    MEDIAN_DELAY_SECONDS("Delay, median", " s"),
    LONG_DELAY_SECONDS("95th percentile", " s"),
    DISK_MEGABYTES("On disk", " MB");

    final String heading;
    private final String unit;

    Figure(String heading, String unit) {
        this.heading = heading;
        this.unit = unit;
    }

    String format(double value) {
        if (this == P_VALUE) {
            return value < 0.001 ? "< 0.001" : String.format(Locale.ROOT, "%.3f", value);
        }
        int decimals = unit.equals("%") ? 2 : value >= 100 || unit.equals(" MB") ? 0 : value >= 10 ? 1 : 2;
        return String.format(Locale.ROOT, "%,." + decimals + "f", value) + unit;
    }
}
