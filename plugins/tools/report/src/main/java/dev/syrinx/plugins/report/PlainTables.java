package dev.syrinx.plugins.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A {@link PaperTable} as Markdown and as CSV. */
final class PlainTables {
    private static final Pattern MARKUP = Pattern.compile("[\\\\`*_\\[\\]<>|&~$#]");

    private PlainTables() {}

    static String markdown(PaperTable table) {
        StringBuilder out =
                new StringBuilder(line("System", table.columns().stream().map(PlainTables::text)));
        out.append(line("---", table.columns().stream().map(column -> "---:")));
        for (PaperTable.Row row : table.rows()) {
            out.append(line(
                    text(row.system()),
                    row.entries().stream()
                            .map(entry -> entry.map(PlainTables::entry).orElse(""))));
        }
        return out.append('\n').append(text(table.caption())).append('\n').toString();
    }

    /** Each column is followed by its standings, and by its spreads if it has any, so that rates stay numbers. */
    static String csv(PaperTable table) {
        List<String> headings = new ArrayList<>(List.of("system"));
        List<Function<PaperTable.Row, String>> fields = new ArrayList<>(List.of(PaperTable.Row::system));
        for (int index = 0; index < table.columns().size(); index++) {
            int column = index;
            BiConsumer<String, Function<PaperTable.Entry, String>> add = (suffix, field) -> {
                headings.add(table.columns().get(column) + suffix);
                fields.add(row -> row.entries().get(column).map(field).orElse(""));
            };
            add.accept("", entry -> Numbers.fixed(entry.score().percent(), 2));
            if (table.rows().stream()
                    .flatMap(row -> row.entries().get(column).stream())
                    .anyMatch(entry -> !entry.score().repeats().isEmpty())) {
                add.accept(" deviation", entry -> Numbers.fixed(entry.score().spread(), 2));
            }
            add.accept(" standing", entry -> entry.standing().name().toLowerCase(Locale.ROOT));
        }
        return Stream.concat(
                        Stream.of(headings.stream()),
                        table.rows().stream().map(row -> fields.stream().map(field -> field.apply(row))))
                .map(row -> row.map(PlainTables::quoted).collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }

    private static String entry(PaperTable.Entry entry) {
        String rate = entry.score().rate();
        return switch (entry.standing()) {
            case BEST -> "**" + rate + "**";
            case CLOSE -> rate + "†";
            case WORSE, ALONE -> rate;
        };
    }

    private static String text(String written) {
        return MARKUP.matcher(written.replaceAll("\\p{Cc}", " ")).replaceAll("\\\\$0");
    }

    private static String line(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static String quoted(String value) {
        String field = ResultsTsv.field(value);
        return field.contains(",") || field.contains("\"") ? '"' + field.replace("\"", "\"\"") + '"' : field;
    }
}
