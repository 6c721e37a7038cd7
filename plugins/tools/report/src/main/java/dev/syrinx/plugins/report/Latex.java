package dev.syrinx.plugins.report;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A {@link PaperTable} as a LaTeX float. It needs the package booktabs and no other. */
final class Latex {
    /** More columns go in further blocks below, so that the table fits a page's width. */
    private static final int MOST_COLUMNS = 6;

    /** Names beyond these lengths wrap. */
    private static final int LONG_SYSTEM = 30;

    private static final int LONG_HEADING = 12;

    private Latex() {}

    static String of(PaperTable table) {
        int blocks = (table.columns().size() + MOST_COLUMNS - 1) / MOST_COLUMNS;
        int width = (table.columns().size() + blocks - 1) / blocks;
        double systemShare = Math.max(0.28, 0.8 - 0.15 * width);
        double headingShare = (0.97 - systemShare) / width - 0.035;
        StringBuilder out = new StringBuilder("% Needs \\usepackage{booktabs}.\n\\begin{table}\n\\centering\\small\n");
        out.append("\\caption{").append(text(table.caption())).append("}\n\\smallskip\n");
        out.append("\\begin{tabular}{l").append("r".repeat(width)).append("}\n\\toprule\n");
        for (int first = 0; first < table.columns().size(); first += width) {
            int end = Math.min(first + width, table.columns().size());
            out.append(first == 0 ? "" : "\\midrule\n");
            out.append(line(
                    "System",
                    table.columns().subList(first, end).stream()
                            .map(heading -> wrapped(heading, LONG_HEADING, "b", headingShare, "\\raggedleft"))));
            out.append("\\midrule\n");
            for (PaperTable.Row row : table.rows()) {
                out.append(line(
                        wrapped(row.system(), LONG_SYSTEM, "t", systemShare, "\\raggedright"),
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

    private static String wrapped(String name, int longest, String anchor, double share, String alignment) {
        return name.length() <= longest
                ? text(name)
                : String.format(
                        Locale.ROOT,
                        "\\parbox[%s]{%.2f\\linewidth}{%s\\strut %s\\strut}",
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
