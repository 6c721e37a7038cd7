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
    OTHER_WER("WER elsewhere", "%"),
    WRONG("Wrong", "%"),
    CORRECT("Correct", "%"),
    ACCURACY("Accuracy", "%"),
    ACCURACY_LOW("95% interval, from", "%"),
    ACCURACY_HIGH("to", "%"),
    WORDS("Words", ""),
    MISSED("Missed", ""),
    FALSE_ALARMS("False", ""),
    WITHIN_10_MS("Within 10 ms", "%"),
    WITHIN_25_MS("25 ms", "%"),
    WITHIN_50_MS("50 ms", "%"),
    SEGMENTS_PER_PHONE("Segments a phone", ""),
    F_SCORE("F", "%"),
    EVEN_F_SCORE("Even F", "%"),
    R_VALUE("R-value", "%"),
    CLOSE_F_SCORE("F at 10 ms", "%"),
    CLOSE_EVEN_F_SCORE("Even F at 10 ms", "%"),
    PURITY("Purity", "%"),
    NMI("NMI", "%"),
    PLACED("Words placed", "%"),
    REJECTED("Rejected", "%"),
    RATE("Rate", ""),
    STREAMS("Streams a core", ""),
    MEDIAN_DELAY_SECONDS("Delay, median", " s"),
    LONG_DELAY_SECONDS("95th percentile", " s"),
    DISK_MEGABYTES("On disk", " MB"),
    OVERHEAD_SECONDS("Overhead", " s"),
    SENT_MEGABYTES("To each worker", " MB"),
    MERGED_MEGABYTES("Between them", " MB"),
    RECEIVED_MEGABYTES("Back", " MB");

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
        boolean isWhole = unit.equals(" MB") || this == WORDS || this == MISSED || this == FALSE_ALARMS;
        int decimals = unit.equals("%") ? 2 : value >= 100 || isWhole ? 0 : value >= 10 ? 1 : 2;
        return String.format(Locale.ROOT, "%,." + decimals + "f", value) + unit;
    }
}
