package dev.syrinx.plugins.report;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A {@link PaperTable} as a LaTeX float. It needs the package booktabs and no other. */
final class Latex {
    private static final String SYSTEM = "System";

    /** As shares of an article's line: a character with room to spare, and the space around a column. */
    private static final double CHARACTER = 1.0 / 70;

    private static final double GAP = 0.036;

    private Latex() {}

    /** Long names wrap, and columns that do not fit the line go in further blocks below. */
    static String of(PaperTable table) {
        int columns = table.columns().size();
        int longestSystem =
                table.rows().stream().mapToInt(row -> row.system().length()).reduce(SYSTEM.length(), Math::max);
        int longestRate = table.rows().stream()
                .flatMap(row -> row.entries().stream().flatMap(Optional::stream))
                .mapToInt(entry -> entry.score().rate().length())
                .reduce(0, Math::max);
        double systemShare = Math.min(CHARACTER * longestSystem, Math.max(0.3, 0.9 - 0.2 * columns));
        double room = 1 - GAP - systemShare;
        int blocks = (int) Math.ceil(columns / Math.max(1, Math.floor(room / (CHARACTER * (longestRate + 1) + GAP))));
        int width = (columns + blocks - 1) / blocks;
        double headingShare = room / width - GAP;
        StringBuilder out = new StringBuilder("% Needs \\usepackage{booktabs}.\n\\begin{table}\n\\centering\\small\n");
        out.append("\\caption{").append(text(table.caption())).append("}\n\\smallskip\n");
        out.append("\\begin{tabular}{l").append("r".repeat(width)).append("}\n\\toprule\n");
        for (int first = 0; first < table.columns().size(); first += width) {
            int end = Math.min(first + width, table.columns().size());
            out.append(first == 0 ? "" : "\\midrule\n");
            out.append(line(
                    SYSTEM,
                    table.columns().subList(first, end).stream()
                            .map(heading -> wrapped(heading, "b", headingShare, "\\raggedleft"))));
            out.append("\\midrule\n");
            for (PaperTable.Row row : table.rows()) {
                out.append(line(
                        wrapped(row.system(), "t", systemShare, "\\raggedright"),
                        row.entries().subList(first, end).stream()
                                .map(entry -> entry.map(Latex::entry).orElse("--"))));
            }
        }
        return out.append("\\bottomrule\n\\end{tabular}\n\\end{table}\n").toString();
    }

    /** Text that prints as it is written, in LaTeX's default font encoding too. */
    static String text(String written) {
        StringBuilder out = new StringBuilder();
        written.codePoints()
                .forEach(c -> out.append(
                        switch (c) {
                            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) c;
                            case '\\' -> "\\textbackslash{}";
                            case '^' -> "\\textasciicircum{}";
                            case '~' -> "\\textasciitilde{}";
                            case '<' -> "\\textless{}";
                            case '>' -> "\\textgreater{}";
                            case '|' -> "\\textbar{}";
                            case '"' -> "\\texttt{\\char34}";
                            case '†' -> "\\dag{}";
                            case '±' -> "$\\pm$";
                            case '·' -> "$\\cdot$";
                            case '…' -> "\\dots{}";
                            // These form ligatures, or would be read as the argument of a command before them.
                            case '-', '`', '\'' -> (char) c + "{}";
                            case '[', '*' -> "{" + (char) c + "}";
                            default -> Character.isISOControl(c) ? " " : Character.toString(c);
                        }));
        return out.toString();
    }

    private static String wrapped(String name, String anchor, double share, String alignment) {
        return CHARACTER * name.length() <= share
                ? text(name)
                : String.format(
                        Locale.ROOT,
                        "\\parbox[%s]{%.3f\\linewidth}{%s\\strut %s\\strut}",
                        anchor,
                        share,
                        alignment,
                        text(name).replaceAll("[,+:/=]", "$0\\\\allowbreak{}"));
    }

    /** The dagger hangs to the right, so that the digits stay in line. */
    private static String entry(PaperTable.Entry entry) {
        String rate = text(entry.score().rate());
        return switch (entry.standing()) {
            case BEST -> "\\textbf{" + rate + "}";
            case CLOSE -> rate + "\\rlap{$^\\dagger$}";
            case WORSE, ALONE -> rate;
        };
    }

    private static String line(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).collect(Collectors.joining(" & ", "", " \\\\\n"));
    }
}
