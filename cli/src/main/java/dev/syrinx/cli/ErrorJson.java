package dev.syrinx.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.syrinx.cli.print.Json;
import dev.syrinx.core.errors.ErrorCounts;
import dev.syrinx.core.errors.ErrorReport;
import dev.syrinx.core.errors.WordAlignment;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;

/** Error reports for programs. Rates are in percent. */
final class ErrorJson {
    private ErrorJson() {}

    static void print(ErrorReport report, PrintWriter out) {
        Json.printObject(out, json -> {
            write(report.overall(), json);
            Json.objects(json, "speakers", report.bySpeaker().entrySet(), speaker -> {
                json.writeStringField("speaker", speaker.getKey());
                write(speaker.getValue(), json);
            });
            Json.objects(json, "confusions", report.confusions().cells(), cell -> {
                write(cell.operation(), json);
                json.writeNumberField("count", cell.count());
            });
            Json.objects(json, "utterances", report.utterances(), utterance -> {
                json.writeStringField("id", utterance.id());
                json.writeStringField("speaker", utterance.speaker());
                write(utterance.counts(), json);
                Json.objects(
                        json, "alignment", utterance.alignment().operations(), operation -> write(operation, json));
            });
            Json.strings(json, "withoutHypothesis", report.withoutHypothesis());
            Json.strings(json, "withoutReference", report.withoutReference());
        });
    }

    private static void write(ErrorCounts counts, JsonGenerator json) throws IOException {
        json.writeNumberField("wer", Math.round(1e6 * counts.rate()) / 1e4);
        json.writeNumberField("words", counts.words());
        json.writeNumberField("errors", counts.errors());
        json.writeNumberField("correct", counts.correct());
        json.writeNumberField("substitutions", counts.substitutions());
        json.writeNumberField("deletions", counts.deletions());
        json.writeNumberField("insertions", counts.insertions());
        json.writeNumberField("sentences", counts.sentences());
        json.writeNumberField("sentenceErrors", counts.sentenceErrors());
    }

    private static void write(WordAlignment.Operation operation, JsonGenerator json) throws IOException {
        json.writeStringField("edit", operation.edit().name().toLowerCase(Locale.ROOT));
        json.writeStringField("reference", operation.reference());
        json.writeStringField("hypothesis", operation.hypothesis());
    }
}
