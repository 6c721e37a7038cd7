package dev.syrinx.plugins.report;

import dev.syrinx.api.report.TextTable;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** The results as a table and a few sentences. */
final class TerminalSummary {
    private static final int SENTENCES = 3;

    private TerminalSummary() {}

    static void print(Grid grid, List<TestSet> sets, PrintWriter out) {
        List<Runnable> paragraphs = new ArrayList<>();
        for (TestSet set : sets) {
            paragraphs.add(() -> table(grid, set, out));
            if (!set.pairs().isEmpty()) {
                paragraphs.add(
                        () -> Findings.of(grid, set, SENTENCES).forEach(finding -> out.println(line(finding.text()))));
            }
        }
        Findings.method(sets).ifPresent(method -> paragraphs.add(() -> out.println(method)));
        if (!grid.failed().isEmpty()) {
            paragraphs.add(() -> grid.failed()
                    .forEach(cell -> out.println(line(
                            cell.name() + " failed: " + cell.result().failure().orElseThrow()))));
        }
        for (int i = 0; i < paragraphs.size(); i++) {
            if (i > 0) {
                out.println();
            }
            paragraphs.get(i).run();
        }
    }

    private static void table(Grid grid, TestSet set, PrintWriter out) {
        List<String> header = new ArrayList<>(List.of("#"));
        grid.varying().forEach(axis -> header.add(line(grid.axis(axis))));
        header.addAll(List.of("set", grid.rateName() + " %", "95% interval", "real-time factor"));
        TextTable table = new TextTable().add(header.toArray());
        for (Score score : set.scores()) {
            List<Object> row = new ArrayList<>(List.of(score.cell().number()));
            grid.varying().forEach(axis -> row.add(line(grid.brief(score.cell(), axis))));
            row.addAll(List.of(
                    line(set.name()),
                    set.hasRepeats() ? score.rate() : score.percent(),
                    score.range(" to "),
                    Numbers.fixed(score.set().realTimeFactor(), 4)));
            table.add(row.toArray());
        }
        table.print(out);
    }

    private static String line(String text) {
        return text.replaceAll("\\p{Cc}+", " ");
    }
}
