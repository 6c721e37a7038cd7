package dev.syrinx.bench.runner;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run as a Markdown table, with a column for each figure that it has, and ratios within each piece of work. */
final class Table {
    private static final List<Figure> COMPARED = List.of(Figure.CPU_SECONDS, Figure.WALL_SECONDS, Figure.RATE);

    private Table() {}

    static String of(Run run) {
        List<Figure> columns = Stream.of(Figure.values())
                .filter(figure ->
                        run.rows().stream().anyMatch(row -> row.figures().has(figure)))
                .toList();
        List<Figure> ratios = COMPARED.stream()
                .filter(figure -> run.byWork().stream()
                        .anyMatch(rows -> rows.stream()
                                .anyMatch(row -> !ratio(rows, row, figure).isEmpty())))
                .toList();
        List<String> headings = new ArrayList<>(List.of("Work", "System"));
        columns.forEach(figure -> headings.add(figure.heading));
        ratios.forEach(figure -> headings.add(figure.heading + " ratio"));
        headings.add("Runs");
        StringBuilder table =
                new StringBuilder(line(headings)).append(line(Collections.nCopies(headings.size(), "---")));
        for (List<Run.Row> rows : run.byWork()) {
            Run.Row first = rows.get(0);
            for (Run.Row row : rows) {
                Figures figures = row.figures();
                List<String> cells = new ArrayList<>(List.of(
                        row.equals(first) ? row.label().work() : "", row.label().system()));
                columns.forEach(figure -> cells.add(figures.has(figure) ? figure.format(figures.get(figure)) : ""));
                ratios.forEach(figure -> cells.add(ratio(rows, row, figure)));
                cells.add(String.valueOf(row.measurements()));
                table.append(line(cells));
            }
        }
        return table + "\n`bench/run " + run.comparison() + "`: " + run.provenance() + ".\n";
    }

    /**
     * For a peer, Syrinx's figure over the peer's: that of the same setting, or else the first. For another setting of
     * Syrinx, its figure over the first.
     */
    private static String ratio(List<Run.Row> rows, Run.Row row, Figure figure) {
        Run.Row first = rows.stream()
                .filter(other -> other.label().contender() == Contender.SYRINX && !other.equals(row))
                .filter(other -> other.label().setting().equals(row.label().setting()))
                .findFirst()
                .orElse(rows.get(0));
        if (row.equals(first) || !first.figures().has(figure) || !row.figures().has(figure)) {
            return "";
        }
        double quotient = first.figures().get(figure) / row.figures().get(figure);
        double ratio = row.label().contender() == first.label().contender() ? 1 / quotient : quotient;
        return String.format(Locale.ROOT, ratio < 0.1 ? "%.3f" : ratio < 10 ? "%.2f" : "%.1f", ratio);
    }

    private static String line(List<String> cells) {
        return cells.stream()
                .map(cell -> cell.isEmpty() ? " " : " " + cell + " ")
                .collect(Collectors.joining("|", "|", "|\n"));
    }
}
