package dev.syrinx.api.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of cells, printed in columns. A column of numbers is set to the right. */
public final class TextTable {
    private static final Pattern NUMBER = Pattern.compile("-?[\\d,.]*%?");

    private final List<List<String>> rows = new ArrayList<>();

    /** Adds a row. Whole numbers get separators, and others two decimals. */
    public TextTable add(Object... cells) {
        rows.add(Arrays.stream(cells).map(TextTable::text).toList());
        return this;
    }

    /** Prints all rows, of which the first is taken as the headings. */
    public void print(PrintWriter out) {
        int columns = rows.stream().mapToInt(List::size).max().orElse(0);
        int[] widths = IntStream.range(0, columns)
                .map(column -> cells(column).mapToInt(TextTable::width).max().orElse(0))
                .toArray();
        boolean[] numeric = new boolean[columns];
        for (int column = 1; column < columns; column++) {
            numeric[column] = rows.size() > 1 && cells(column).skip(1).allMatch(NUMBER.asMatchPredicate());
        }
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int column = 0; column < row.size(); column++) {
                String padding = " ".repeat(widths[column] - width(row.get(column)));
                line.add(numeric[column] ? padding + row.get(column) : row.get(column) + padding);
            }
            out.println(line.toString().stripTrailing());
        }
    }

    /** The columns that text takes on a terminal, where combining marks take none. */
    public static int width(String text) {
        return (int) text.codePoints()
                .filter(c -> Character.getType(c) != Character.NON_SPACING_MARK)
                .count();
    }

    private Stream<String> cells(int column) {
        return rows.stream().map(row -> column < row.size() ? row.get(column) : "");
    }

    private static String text(Object cell) {
        if (cell instanceof Integer || cell instanceof Long) {
            return String.format(Locale.ROOT, "%,d", ((Number) cell).longValue());
        }
        return cell instanceof Double real ? String.format(Locale.ROOT, "%.2f", real) : cell.toString();
    }
}
