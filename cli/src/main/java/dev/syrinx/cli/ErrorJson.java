package dev.syrinx.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.syrinx.cli.print.Json;
import dev.syrinx.core.measure.errors.ErrorReport;
import dev.syrinx.core.measure.errors.WordAlignment;
import dev.syrinx.core.measure.statistics.Comparison;
import dev.syrinx.core.measure.statistics.Interval;
import dev.syrinx.core.measure.statistics.Significance;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;

/** Error reports for programs. Rates are in percent. */
final class ErrorJson {
    private ErrorJson() {}

    static void print(ErrorReport report, PrintWriter out) {
        Json.printObject(out, json -> write(report, json));
    }

    /** The first system's fields stay at the top, where they are without a second. */
    static void printComparison(String nameA, ErrorReport a, String nameB, ErrorReport b, PrintWriter out) {
        Comparison comparison = Comparison.of(a, b);
        Json.printObject(out, json -> {
            write(a, json);
            json.writeObjectFieldStart("second");
            write(b, json);
            json.writeEndObject();
            json.writeObjectFieldStart("comparison");
            json.writeNumberField("difference", Json.percent(comparison.difference()));
            write(comparison.interval(), json);
            write("matchedPairs", comparison.matchedPairs(), json);
            write("sign", comparison.sign(), json);
            write("wilcoxon", comparison.wilcoxon(), json);
            json.writeBooleanField("significant", comparison.isSignificant());
            json.writeStringField("verdict", comparison.verdict(nameA, nameB));
            json.writeEndObject();
        });
    }

    private static void write(ErrorReport report, JsonGenerator json) throws IOException {
        Json.errorCounts(json, report.overall());
        write(Interval.of(report), json);
        Json.objects(json, "speakers", report.bySpeaker().entrySet(), speaker -> {
            json.writeStringField("speaker", speaker.getKey());
            Json.errorCounts(json, speaker.getValue());
        });
        Json.objects(json, "confusions", report.confusions().cells(), cell -> {
            write(cell.operation(), json);
            json.writeNumberField("count", cell.count());
        });
        Json.objects(json, "utterances", report.utterances(), utterance -> {
            json.writeStringField("id", utterance.id());
            json.writeStringField("speaker", utterance.speaker());
            Json.errorCounts(json, utterance.counts());
            Json.objects(json, "alignment", utterance.alignment().operations(), operation -> write(operation, json));
        });
        Json.strings(json, "withoutHypothesis", report.withoutHypothesis());
        Json.strings(json, "withoutReference", report.withoutReference());
    }

    private static void write(Interval interval, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("interval");
        json.writeNumberField("low", Json.percent(interval.low()));
        json.writeNumberField("high", Json.percent(interval.high()));
        json.writeStringField("unit", interval.unit().name().toLowerCase(Locale.ROOT));
        json.writeNumberField("units", interval.units());
        json.writeEndObject();
    }

    private static void write(String name, Significance test, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeNumberField("p", test.p());
        json.writeNumberField("samples", test.samples());
        json.writeBooleanField("significant", test.isSignificant());
        json.writeEndObject();
    }

    private static void write(WordAlignment.Operation operation, JsonGenerator json) throws IOException {
        json.writeStringField("edit", operation.edit().name().toLowerCase(Locale.ROOT));
        json.writeStringField("reference", operation.reference());
        json.writeStringField("hypothesis", operation.hypothesis());
    }
}
