package dev.syrinx.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.report.TextTable;
import dev.syrinx.api.tool.quality.Quality;
import dev.syrinx.cli.print.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "quality", description = "Measure how far a degraded recording is from the clean one.")
final class QualityCommand extends AudioCommand {
    @Option(
            names = "--measure",
            paramLabel = "SPEC",
            description = "A measure, such as itakura:symmetric=true. It may be repeated. Default: all of them.")
    private List<String> specs = new ArrayList<>();

    @Mixin
    private JsonFlag asJson;

    @Parameters(index = "0", paramLabel = "CLEAN", description = "The original recording.")
    private Path clean;

    @Parameters(index = "1", paramLabel = "DEGRADED", description = "The degraded one, which begins at the same time.")
    private Path degraded;

    @Override
    void run(Engine engine, PrintWriter out) {
        Quality.Comparison comparison = engine.tool(Quality.class)
                .compare(clean, degraded, specs.stream().map(Spec::parse).toList());
        if (asJson.given) {
            Json.printObject(out, json -> write(json, comparison));
        } else {
            TextTable table = new TextTable().add("Measure", "Whole", "Speech", "Unit");
            comparison
                    .measurements()
                    .forEach(row -> table.add(row.measure(), cell(row.whole()), cell(row.speech()), row.unit()));
            table.print(out);
        }
    }

    private static Object cell(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : "-";
    }

    private static void write(JsonGenerator json, Quality.Comparison compared) throws IOException {
        json.writeNumberField("sampleRate", compared.sampleRate());
        json.writeNumberField("seconds", compared.seconds());
        Json.objects(json, "measures", compared.measurements(), result -> {
            json.writeStringField("name", result.measure().toString());
            json.writeStringField("unit", result.unit());
            write(json, "whole", result.whole());
            write(json, "speech", result.speech());
        });
    }

    /** JSON has no infinite number, so the generator writes one as a string. */
    private static void write(JsonGenerator json, String name, OptionalDouble value) throws IOException {
        if (value.isPresent()) {
            json.writeNumberField(name, value.getAsDouble());
        } else {
            json.writeNullField(name);
        }
    }
}
