package dev.syrinx.cli.print;

import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.TextTable;
import dev.syrinx.api.tool.scoring.Comparison;
import dev.syrinx.api.tool.scoring.ConfusionMatrix;
import dev.syrinx.api.tool.scoring.Edit;
import dev.syrinx.api.tool.scoring.ErrorCounts;
import dev.syrinx.api.tool.scoring.ErrorReport;
import dev.syrinx.api.tool.scoring.Interval;
import dev.syrinx.api.tool.scoring.Significance;
import dev.syrinx.api.tool.scoring.WordAlignment;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** Error reports for people. */
public final class ErrorText {
    private static final int WORDS_PER_LINE = 14;

    private ErrorText() {}

    public static void printSummary(ErrorCounts counts, PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "WER %.2f%% (%s in %s: %s, %s, %s)%n",
                100 * counts.rate(),
                Listing.count(counts.errors(), "error"),
                Listing.count(counts.words(), "word"),
                Listing.count(counts.substitutions(), "substitution"),
                Listing.count(counts.deletions(), "deletion"),
                Listing.count(counts.insertions(), "insertion"));
        out.printf(
                Locale.ROOT,
                "SER %.2f%% (%,d of %s with an error)%n",
                100 * counts.sentenceRate(),
                counts.sentenceErrors(),
                Listing.count(counts.sentences(), "sentence"));
        out.printf(
                Locale.ROOT, "Correct %.2f%%, accuracy %.2f%%%n", 100 * counts.correctRate(), 100 * counts.accuracy());
    }

    public static void printInterval(Interval interval, PrintWriter out) {
        if (interval.units() > 1) {
            out.printf(
                    Locale.ROOT,
                    "95%% interval of the WER: %.2f%% to %.2f%% (resampling %s)%n",
                    100 * interval.low(),
                    100 * interval.high(),
                    resampled(interval));
        }
    }

    public static void printComparison(
            Comparison comparison, double detectable, String nameA, String nameB, PrintWriter out) {
        Interval interval = comparison.interval();
        out.printf(Locale.ROOT, "From the first to the second: %+.2f points", 100 * comparison.difference());
        if (interval.units() > 1) {
            out.printf(
                    Locale.ROOT,
                    ", 95%% interval %+.2f to %+.2f (resampling %s)",
                    100 * interval.low(),
                    100 * interval.high(),
                    resampled(interval));
        }
        out.println();
        new TextTable()
                .add(testRow("Matched-pair test", comparison.matchedPairs(), "segment"))
                .add(testRow("Sign test", comparison.sign(), "speaker"))
                .add(testRow("Wilcoxon test", comparison.wilcoxon(), "speaker"))
                .print(out);
        out.println();
        if (!comparison.isSignificant() && detectable > 0) {
            out.printf(Locale.ROOT, "This test could have found a difference of %.2f points.%n", 100 * detectable);
        }
        out.println(comparison.verdict(nameA, nameB));
    }

    private static Object[] testRow(String name, Significance test, String sample) {
        return new Object[] {
            name,
            test.text(),
            test.isSignificant() ? "significant" : "not significant",
            Listing.count(test.samples(), sample)
        };
    }

    private static String resampled(Interval interval) {
        return Listing.count(interval.units(), interval.unit().name().toLowerCase(Locale.ROOT));
    }

    public static void printSpeakers(ErrorReport report, PrintWriter out) {
        TextTable table = new TextTable().add("Speaker", "Sentences", "Words", "Sub", "Del", "Ins", "WER %");
        report.bySpeaker()
                .forEach((speaker, c) -> table.add(
                        speaker,
                        c.sentences(),
                        c.words(),
                        c.substitutions(),
                        c.deletions(),
                        c.insertions(),
                        100 * c.rate()));
        table.print(out);
        out.println();
    }

    public static void printConfusions(ErrorReport report, PrintWriter out) {
        TextTable table = new TextTable().add("Spoken", "Recognised", "Times");
        for (ConfusionMatrix.Cell cell : report.confusions().errorsByCount()) {
            table.add(
                    orGap(cell.operation().reference()), orGap(cell.operation().hypothesis()), cell.count());
        }
        table.print(out);
        out.println();
    }

    public static void printAlignments(ErrorReport report, PrintWriter out) {
        for (ErrorReport.ScoredUtterance utterance : report.utterances()) {
            if (utterance.counts().errors() > 0) {
                out.println(utterance.id());
                List<WordAlignment.Operation> all = utterance.alignment().operations();
                for (int start = 0; start < all.size(); start += WORDS_PER_LINE) {
                    List<WordAlignment.Operation> line =
                            all.subList(start, Math.min(all.size(), start + WORDS_PER_LINE));
                    new TextTable()
                            .add(row("  REF", line, operation -> orGap(operation.reference())))
                            .add(row("  HYP", line, operation -> orGap(operation.hypothesis())))
                            .add(row("", line, operation -> mark(operation.edit())))
                            .print(out);
                }
            }
        }
        out.println();
    }

    private static Object[] row(
            String label, List<WordAlignment.Operation> line, Function<WordAlignment.Operation, String> cell) {
        return Stream.concat(Stream.of(label), line.stream().map(cell)).toArray();
    }

    private static String mark(Edit edit) {
        return edit == Edit.CORRECT ? "" : edit.name().substring(0, 1);
    }

    private static String orGap(String word) {
        return word.isEmpty() ? "***" : word;
    }
}
