package dev.syrinx.plugins.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A row for each cell and set. Nothing is quoted, so splitting at tabs reads it. */
final class ResultsTsv {
    private static final Pattern BREAK = Pattern.compile("[\\p{Cc}\\u2028\\u2029]");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    /** How a formula or a quoted field starts. */
    private static final Pattern ACTIVE = Pattern.compile(" *[-+=@\"]");

    private static final List<Column> COLUMNS = List.of(
            new Column("set", score -> score.set().name()),
            new Column("words", score -> score.counts().words()),
            new Column("errors", score -> score.counts().errors()),
            new Column("wer", score -> Numbers.fixed(score.percent(), 2)),
            new Column("substitutions", score -> score.counts().substitutions()),
            new Column("deletions", score -> score.counts().deletions()),
            new Column("insertions", score -> score.counts().insertions()),
            new Column("wer_low", score -> Numbers.fixed(score.low(), 2)),
            new Column("wer_high", score -> Numbers.fixed(score.high(), 2)),
            new Column("lm_scale", score -> Numbers.significant(score.lmScale(), 6)),
            new Column("word_penalty", score -> Numbers.significant(score.wordPenalty(), 6)),
            new Column("rtf", score -> Numbers.significant(score.set().realTimeFactor(), 4)),
            new Column("folder", score -> score.cell().result().folder()));

    private record Column(String name, Function<Score, Object> value) {}

    private ResultsTsv() {}

    static void write(Grid grid, List<Score> scores, Writer out) throws IOException {
        out.write(row(grid.results().axes(), COLUMNS.stream().map(Column::name)));
        for (Score score : scores) {
            out.write(row(
                    score.cell().result().values(),
                    COLUMNS.stream().map(column -> column.value().apply(score).toString())));
        }
    }

    private static String row(List<String> axes, Stream<String> rest) {
        return Stream.concat(axes.stream(), rest).map(ResultsTsv::field).collect(Collectors.joining("\t", "", "\n"));
    }

    /** On one line, and such that a spreadsheet takes no text for a formula. */
    static String field(String value) {
        String text = BREAK.matcher(value).replaceAll(" ");
        return ACTIVE.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
    }
}
