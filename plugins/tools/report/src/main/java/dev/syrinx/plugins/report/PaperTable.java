package dev.syrinx.plugins.report;

import dev.syrinx.api.report.Listing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The error rates as a table of systems by test sets and conditions. */
record PaperTable(String caption, List<String> columns, List<Row> rows) {
    /** An entry is empty where the cell failed. */
    record Row(String system, List<Optional<Entry>> entries) {}

    record Entry(Score score, Standing standing) {}

    /** How a system compares with the others in its column. */
    enum Standing {
        BEST,
        /** Not significantly worse than the best. */
        CLOSE,
        WORSE,
        ALONE
    }

    static PaperTable of(Grid grid, List<TestSet> sets) {
        List<String> columns = new ArrayList<>();
        List<Map<String, Entry>> bySystem = new ArrayList<>();
        for (TestSet set : sets) {
            for (List<Score> ranking : set.rankings()) {
                String condition = ranking.get(0).cell().condition();
                columns.add(
                        condition.isEmpty()
                                ? set.name()
                                : sets.size() == 1 ? condition : set.name() + Grid.SEPARATOR + condition);
                bySystem.add(entries(set, ranking));
            }
        }
        List<Row> rows = grid.cells().stream()
                .map(Cell::system)
                .distinct()
                .map(system -> new Row(
                        system.isEmpty() ? grid.results().name() : system,
                        bySystem.stream()
                                .map(column -> Optional.ofNullable(column.get(system)))
                                .toList()))
                .toList();
        return new PaperTable(caption(grid, sets, rows.size() > 1), columns, rows);
    }

    private static Map<String, Entry> entries(TestSet set, List<Score> ranking) {
        Map<String, Entry> entries = new HashMap<>();
        Score best = ranking.get(0);
        entries.put(best.cell().system(), new Entry(best, ranking.size() == 1 ? Standing.ALONE : Standing.BEST));
        for (TestSet.Pair pair : set.againstBest(ranking)) {
            Standing standing = pair.isTie() ? Standing.BEST : pair.isSignificant() ? Standing.WORSE : Standing.CLOSE;
            entries.put(pair.worse().cell().system(), new Entry(pair.worse(), standing));
        }
        return entries;
    }

    private static String caption(Grid grid, List<TestSet> sets, boolean isRanked) {
        String sizes = sets.stream()
                .map(set -> Listing.count(set.scores().get(0).counts().words(), grid.unit())
                        + (sets.size() > 1 ? " in " + set.name() : ""))
                .collect(Collectors.joining(", "));
        String start = grid.results().name() + ". " + grid.rateName() + " in percent, on " + sizes + ".";
        if (!isRanked) {
            return start + Findings.repeats(sets);
        }
        return start + " The best in each column is bold, and † marks those that are not significantly worse. "
                + Findings.method(sets).orElse("")
                + sets.stream()
                        .flatMap(set -> Findings.power(set).stream()
                                .map(power -> " " + (sets.size() > 1 ? set.name() + ": " : "") + power.text()))
                        .collect(Collectors.joining());
    }
}
