package dev.syrinx.plugins.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.tool.experiment.CellResult;
import dev.syrinx.api.tool.experiment.Results;
import java.io.IOException;
import java.io.Writer;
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

    static void write(Grid grid, List<Score> scores, List<TestSet> sets, Writer out) throws IOException {
        try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                    .useDefaultPrettyPrinter()
                    .writeStartObject();
            new ResultsJson(grid, json).write(scores, sets);
            json.writeEndObject();
        }
        out.write(System.lineSeparator());
    }

    private void write(List<Score> scores, List<TestSet> sets) throws IOException {
        Results results = grid.results();
        json.writeStringField("name", results.name());
        json.writeStringField("unit", grid.unit());
        strings("axes", results.axes());
        strings("notes", results.notes());
        objects("cells", grid.cells(), cell -> cell(cell, scores));
        objects("comparisons", sets, set -> {
            json.writeStringField("set", set.name());
            json.writeNumberField("family", set.family());
            strings(
                    "findings",
                    Findings.of(grid, set, Integer.MAX_VALUE).stream()
                            .map(Sentence::text)
                            .toList());
            objects(
                    "repeats",
                    set.scores().stream()
                            .filter(score -> !score.repeats().isEmpty())
                            .toList(),
                    this::repeats);
            objects("pairs", set.pairs(), this::pair);
        });
        facts(results.facts());
    }

    private void cell(Cell cell, List<Score> scores) throws IOException {
        CellResult result = cell.result();
        json.writeNumberField("cell", cell.number());
        json.writeStringField("folder", result.folder());
        json.writeObjectFieldStart("values");
        for (int axis = 0; axis < result.values().size(); axis++) {
            json.writeStringField(grid.axis(axis), result.values().get(axis));
        }
        json.writeEndObject();
        number("snrDb", result.snrDb().orElse(Double.NaN));
        json.writeStringField("failure", result.failure().orElse(null));
        objects("sets", scores.stream().filter(score -> score.isOf(cell)).toList(), this::score);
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
        for (Map.Entry<String, Number> figure : score.counts().byName().entrySet()) {
            json.writeObjectField(figure.getKey(), figure.getValue());
        }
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
        objects("curve", training.curve(), iteration -> {
            json.writeStringField("stage", iteration.stage());
            json.writeNumberField("gaussians", iteration.gaussians());
            number("logLikelihood", iteration.logLikelihood());
        });
        json.writeEndObject();
    }

    private void repeats(Score mean) throws IOException {
        json.writeFieldName("cells");
        json.writeArray(
                mean.repeats().stream().mapToInt(each -> each.cell().number()).toArray(),
                0,
                mean.repeats().size());
        number("wer", mean.percent());
        number("werDeviation", mean.spread());
        number("werLow", mean.low());
        number("werHigh", mean.high());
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
        number("detectableDifference", pair.detectable());
        json.writeBooleanField("significant", pair.isSignificant());
    }

    private void facts(List<Results.Fact> facts) throws IOException {
        objects("facts", facts, fact -> {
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

    private <T> void objects(String name, List<T> items, OutputFile.Content<T> fields) throws IOException {
        json.writeArrayFieldStart(name);
        for (T item : items) {
            json.writeStartObject();
            fields.writeTo(item);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void strings(String name, List<String> items) throws IOException {
        json.writeFieldName(name);
        json.writeArray(items.toArray(String[]::new), 0, items.size());
    }
}
