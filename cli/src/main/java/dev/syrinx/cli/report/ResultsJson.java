package dev.syrinx.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.cli.print.Json;
import dev.syrinx.core.run.results.CellResult;
import dev.syrinx.core.run.results.Results;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** All results for programs. Rates are in percent, and a number that is not finite is null. */
final class ResultsJson {
    private final Grid grid;
    private final JsonGenerator json;

    private ResultsJson(Grid grid, JsonGenerator json) {
        this.grid = grid;
        this.json = json;
    }

    static String of(Grid grid, List<Score> scores, List<TestSet> sets) {
        StringWriter text = new StringWriter();
        Json.printObject(new PrintWriter(text), json -> new ResultsJson(grid, json).write(scores, sets));
        return text.toString();
    }

    private void write(List<Score> scores, List<TestSet> sets) throws IOException {
        Results results = grid.results();
        json.writeStringField("name", results.name());
        json.writeStringField("unit", grid.unit());
        Json.strings(json, "axes", results.axes());
        Json.strings(json, "notes", results.notes());
        Json.objects(json, "cells", grid.cells(), cell -> cell(cell, scores));
        Json.objects(json, "comparisons", sets, set -> {
            json.writeStringField("set", set.name());
            json.writeNumberField("family", set.family());
            Json.strings(
                    json,
                    "findings",
                    Findings.of(grid, set, Integer.MAX_VALUE).stream()
                            .map(Sentence::text)
                            .toList());
            Json.objects(json, "pairs", set.pairs(), this::pair);
        });
        facts(results.facts());
    }

    private void cell(Cell cell, List<Score> scores) throws IOException {
        CellResult result = cell.result();
        json.writeNumberField("cell", cell.number());
        json.writeStringField("folder", result.folder());
        json.writeObjectFieldStart("values");
        for (int axis = 0; axis < result.values().size(); axis++) {
            json.writeStringField(grid.axis(axis), cell.value(axis));
        }
        json.writeEndObject();
        number("snrDb", result.snrDb().orElse(Double.NaN));
        json.writeStringField("failure", result.failure().orElse(null));
        Json.objects(
                json, "sets", scores.stream().filter(score -> score.isOf(cell)).toList(), this::score);
        json.writeFieldName("training");
        if (result.training().isPresent()) {
            training(result.training().get());
        } else {
            json.writeNull();
        }
        facts(result.facts());
    }

    private void score(Score score) throws IOException {
        json.writeStringField("set", score.set().name());
        Json.errorCounts(json, score.counts());
        number("werLow", score.low());
        number("werHigh", score.high());
        Map<Column, Double> scales = score.set().weights().map(Weights::scales).orElse(Map.of());
        number("lmScale", score.lmScale());
        number("wordPenalty", score.wordPenalty());
        json.writeObjectFieldStart("scales");
        for (Map.Entry<Column, Double> scale : scales.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Comparator.comparing(Column::name)))
                .toList()) {
            number(scale.getKey().name(), scale.getValue());
        }
        json.writeEndObject();
        number("audioSeconds", score.set().audioSeconds());
        number("cpuSeconds", score.set().cpuSeconds());
        number("realTimeFactor", score.set().realTimeFactor());
    }

    private void training(CellResult.Training training) throws IOException {
        json.writeStartObject();
        json.writeNumberField("dimension", training.dimension());
        json.writeNumberField("states", training.states());
        json.writeNumberField("gaussians", training.gaussians());
        number("cpuSeconds", training.cpuSeconds());
        Json.objects(json, "curve", training.curve(), iteration -> {
            json.writeStringField("stage", iteration.stage());
            json.writeNumberField("gaussians", iteration.gaussians());
            number("logLikelihood", iteration.logLikelihood());
        });
        json.writeEndObject();
    }

    private void pair(TestSet.Pair pair) throws IOException {
        json.writeNumberField("better", pair.better().cell().number());
        json.writeNumberField("worse", pair.worse().cell().number());
        json.writeStringField("axis", pair.axis().map(grid::axis).orElse(null));
        number("difference", pair.worse().percent() - pair.better().percent());
        number("differenceLow", 100 * pair.comparison().interval().low());
        number("differenceHigh", 100 * pair.comparison().interval().high());
        number("matchedPairP", pair.comparison().matchedPairs().p());
        number("signP", pair.comparison().sign().p());
        number("wilcoxonP", pair.comparison().wilcoxon().p());
        number("adjustedP", pair.adjusted());
        json.writeBooleanField("significant", pair.isSignificant());
    }

    private void facts(List<Results.Fact> facts) throws IOException {
        Json.objects(json, "facts", facts, fact -> {
            json.writeStringField("label", fact.label());
            json.writeStringField("value", fact.value());
        });
    }

    private void number(String name, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(name, value);
        } else {
            json.writeNullField(name);
        }
    }
}
