package dev.syrinx.plugins.report;

import dev.syrinx.api.report.Listing;
import dev.syrinx.api.tool.scoring.ErrorCounts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** The report as one self-contained page. This gathers what {@code page.mustache} shows, without empty sections. */
final class Page {
    private static final int SENTENCES = 4;
    /** How a note that is a warning begins. */
    private static final String WARNING = "Warning: ";

    private final List<Section> sections = new ArrayList<>();
    private final Grid grid;
    private final List<TestSet> sets;

    record Section(String id, String title, Object content) {}

    /** What a section shows for one test set. The heading is empty if there is only one. */
    record Part(String heading, Object view) {}

    /** The first section. {@code failed} says how many cells did, and is empty if none did. */
    record Overview(
            List<String> notes, List<String> warnings, String failed, List<Part> sets, Optional<String> method) {
        boolean hasNotes() {
            return !notes.isEmpty();
        }
    }

    /** The errors of one cell, and a caption that says which. */
    record Example(Sentence caption, Object detail) {}

    private Page(Grid grid, List<Score> scores, List<TestSet> sets) {
        this.grid = grid;
        this.sets = sets;
        String rate = grid.rateName();
        Predicate<TestSet> hasErrors = set -> set.bestWithErrors().isPresent();
        sections.add(new Section("findings", "Findings", overview()));
        addForSets("rates", "Error rates", set -> true, set -> RateTable.forSet(grid, set));
        addForSets("speed", rate + " against speed", SpeedChart::suits, set -> SpeedChart.of(grid, set));
        addForSets("noise", rate + " against noise", NoiseChart::suits, set -> NoiseChart.of(grid, set));
        if (TrainingCurves.suits(grid)) {
            sections.add(new Section("training", "Training", TrainingCurves.of(grid)));
        }
        addForSets("speakers", "Errors by speaker", hasErrors, SpeakerTable::of);
        addForSets("confusions", "Confusions", hasErrors, set -> example(set, ConfusionTable::new));
        addForSets("utterances", "Worst utterances", hasErrors, set -> example(set, WorstUtterance::allOf));
        if (!grid.failed().isEmpty()) {
            sections.add(new Section("failures", "Failed cells", RunRecord.failures(grid)));
        }
        sections.add(new Section("facts", "Repeating the run", RunRecord.of(grid, scores)));
    }

    static String of(Grid grid, List<Score> scores, List<TestSet> sets) {
        Page page = new Page(grid, scores, sets);
        Map<String, Object> values = new HashMap<>();
        values.put("experiment", grid.results().name());
        values.put("css", Templates.resource("report.css") + Templates.resource("chart.css"));
        values.put("unit", grid.unit());
        values.put("rateName", grid.rateName());
        values.put("hasResults", !scores.isEmpty());
        values.put("scope", page.scope());
        values.put("sections", page.sections);
        page.sections.forEach(section -> values.put(section.id(), section));
        return "<!DOCTYPE html>\n" + Templates.render("page", values) + "\n";
    }

    /** Adds a section with a part for each test set that suits it. */
    private void addForSets(String id, String title, Predicate<TestSet> suits, Function<TestSet, Object> view) {
        List<Part> parts = sets.stream()
                .filter(suits)
                .map(set -> part(set, view.apply(set)))
                .toList();
        if (!parts.isEmpty()) {
            sections.add(new Section(id, title, parts));
        }
    }

    private Part part(TestSet set, Object view) {
        return new Part(sets.size() > 1 ? set.name() : "", view);
    }

    private Overview overview() {
        int failed = grid.failed().size();
        return new Overview(
                grid.results().notes().stream()
                        .filter(note -> !note.startsWith(WARNING))
                        .toList(),
                grid.results().notes().stream()
                        .filter(note -> note.startsWith(WARNING))
                        .toList(),
                failed == 0 ? "" : failed + " of " + Listing.count(grid.cells().size(), "cell"),
                sets.stream()
                        .map(set -> part(set, Findings.of(grid, set, SENTENCES)))
                        .toList(),
                Findings.method(sets));
    }

    private Example example(TestSet set, BiFunction<Grid, Score, Object> detail) {
        Score score = set.bestWithErrors().orElseThrow();
        boolean someFlawless =
                set.scores().stream().anyMatch(other -> other.counts().errors() == 0);
        String which =
                set.scores().size() == 1 ? "" : someFlawless ? ", the best cell that made any" : ", the best cell";
        return new Example(
                Sentence.of("The errors of {}" + which + ".", score.cell().name()), detail.apply(grid, score));
    }

    private Sentence scope() {
        Sentence scope = Sentence.of(
                "A Syrinx experiment of " + Listing.count(grid.cells().size(), "cell") + ".");
        for (TestSet set : sets) {
            ErrorCounts counts = set.scores().get(0).counts();
            scope = scope.then(Sentence.of(
                    " The set {} has " + Listing.count(counts.words(), grid.unit()) + " in "
                            + Listing.count(counts.sentences(), "utterance") + ".",
                    set.name()));
        }
        return scope;
    }
}
