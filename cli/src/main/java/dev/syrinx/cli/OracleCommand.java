package dev.syrinx.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.TextTable;
import dev.syrinx.api.tool.scoring.OracleReport;
import dev.syrinx.api.tool.scoring.OracleReport.Counts;
import dev.syrinx.api.tool.scoring.Scoring;
import dev.syrinx.cli.print.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "oracle", description = "Count the errors of the paths closest to the references, and the density.")
final class OracleCommand extends EngineCommand {
    @Option(names = "--utterances", description = "Also show each utterance, with its closest path.")
    private boolean utterances;

    @Mixin
    private JsonFlag asJson;

    @Parameters(index = "0", paramLabel = "REF", description = Transcripts.REF_HELP)
    private Path reference;

    @Parameters(index = "1..*", paramLabel = "LATTICES", arity = "1..*", description = LatticeFlags.HELP)
    private List<Path> inputs;

    @Mixin
    private RescorersFlag with;

    @Mixin
    private LatticeFlags flags;

    @Override
    void run(Engine engine, PrintWriter out) {
        OracleReport report = engine.tool(Scoring.class)
                .oracle(
                        with.applyTo(engine.openLattices(flags.files(inputs, false)), flags),
                        Transcripts.references(engine, reference));
        if (asJson.given) {
            printJson(report, out);
            return;
        }
        if (utterances) {
            TextTable table =
                    new TextTable().add("Utterance", "Words", "Oracle", "Best path", "Density", "Closest path");
            for (OracleReport.Utterance utterance : report.utterances()) {
                Counts counts = utterance.counts();
                table.add(
                        utterance.id(),
                        counts.words(),
                        counts.oracleErrors(),
                        counts.bestPathErrors(),
                        counts.perWord(counts.wordArcs()),
                        String.join(" ", utterance.oracle()));
            }
            table.print(out);
            out.println();
        }
        Counts all = report.overall();
        out.println(rate("Oracle", all.oracleErrors(), all) + " of "
                + Listing.count(report.utterances().size(), "utterance"));
        out.println(rate("Best-path", all.bestPathErrors(), all));
        out.println(String.format(
                Locale.ROOT, "Density %.1f word arcs for each reference word", all.perWord(all.wordArcs())));
    }

    private static String rate(String name, int errors, Counts counts) {
        return String.format(
                Locale.ROOT,
                "%s WER %.2f%%: %s in %s",
                name,
                100 * counts.perWord(errors),
                Listing.count(errors, "error"),
                Listing.count(counts.words(), "word"));
    }

    private static void printJson(OracleReport report, PrintWriter out) {
        Json.printObject(out, json -> {
            writeCounts(report.overall(), json);
            Json.objects(json, "utterances", report.utterances(), utterance -> {
                json.writeStringField("id", utterance.id());
                writeCounts(utterance.counts(), json);
                Json.strings(json, "oracle", utterance.oracle());
            });
        });
    }

    private static void writeCounts(Counts counts, JsonGenerator json) throws IOException {
        json.writeNumberField("words", counts.words());
        json.writeNumberField("oracleErrors", counts.oracleErrors());
        json.writeNumberField("oracleWer", 100 * counts.perWord(counts.oracleErrors()));
        json.writeNumberField("bestPathErrors", counts.bestPathErrors());
        json.writeNumberField("bestPathWer", 100 * counts.perWord(counts.bestPathErrors()));
        json.writeNumberField("density", counts.perWord(counts.wordArcs()));
    }
}
