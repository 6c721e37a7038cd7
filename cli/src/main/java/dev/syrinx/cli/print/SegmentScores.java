package dev.syrinx.cli.print;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.TextTable;
import dev.syrinx.api.tool.scoring.BoundaryCounts;
import dev.syrinx.api.tool.scoring.SegmentReport;
import dev.syrinx.api.tool.scoring.UnitPhoneAgreement;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Locale;

/** Prints the measures of segments. Shares are in percent. */
public record SegmentScores(SegmentReport report, double toleranceMs) {
    public void printText(PrintWriter out) {
        String tolerance = BigDecimal.valueOf(toleranceMs).stripTrailingZeros().toPlainString();
        UnitPhoneAgreement agreement = report.agreement();
        out.printf(Locale.ROOT, "%s, %,.1f s%n%n", Listing.count(report.utterances(), "utterance"), report.seconds());
        new TextTable()
                .add(
                        "Boundaries within " + tolerance + " ms",
                        "Segments",
                        "Per second",
                        "Precision %",
                        "Recall %",
                        "F %")
                .add("Reference", report.referenceSegments(), report.referenceSegments() / report.seconds())
                .add(row("Hypothesis", report.boundaries()))
                .add(row("Evenly spaced", report.even()))
                .print(out);
        out.printf(
                Locale.ROOT,
                "%nR-value %.2f%% (evenly spaced: %.2f%%)%n",
                100 * report.boundaries().rValue(),
                100 * report.even().rValue());
        out.printf(
                Locale.ROOT,
                "Purity %.2f%% (%s against %s, by time)%n",
                100 * agreement.purity(),
                Listing.count(agreement.units(), "unit"),
                Listing.count(agreement.phones(), "phone"));
        out.printf(
                Locale.ROOT,
                "NMI %.2f%% (mutual information of %.3f bits over the mean of the two entropies;"
                        + " %.2f%% of the phones')%n",
                100 * agreement.normalisedMutualInformation(),
                agreement.mutualBits(),
                100 * agreement.phoneInformation());
    }

    public void printJson(PrintWriter out) {
        UnitPhoneAgreement agreement = report.agreement();
        Json.printObject(out, json -> {
            json.writeNumberField("utterances", report.utterances());
            json.writeNumberField("seconds", report.seconds());
            json.writeNumberField("toleranceMs", toleranceMs);
            json.writeNumberField("referenceRate", report.referenceSegments() / report.seconds());
            json.writeNumberField("hypothesisRate", report.hypothesisSegments() / report.seconds());
            write("boundaries", report.boundaries(), json);
            write("evenlySpaced", report.even(), json);
            json.writeNumberField("units", agreement.units());
            json.writeNumberField("phones", agreement.phones());
            json.writeNumberField("purity", Json.percent(agreement.purity()));
            json.writeNumberField("nmi", Json.percent(agreement.normalisedMutualInformation()));
            json.writeNumberField("phoneInformation", Json.percent(agreement.phoneInformation()));
            json.writeNumberField("mutualBits", agreement.mutualBits());
        });
    }

    private Object[] row(String name, BoundaryCounts counts) {
        long segments = report.hypothesisSegments();
        return new Object[] {
            name,
            segments,
            segments / report.seconds(),
            100 * counts.precision(),
            100 * counts.recall(),
            100 * counts.f()
        };
    }

    private static void write(String name, BoundaryCounts counts, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeNumberField("precision", Json.percent(counts.precision()));
        json.writeNumberField("recall", Json.percent(counts.recall()));
        json.writeNumberField("f", Json.percent(counts.f()));
        json.writeNumberField("rValue", Json.percent(counts.rValue()));
        json.writeNumberField("hits", counts.hits());
        json.writeNumberField("reference", counts.reference());
        json.writeNumberField("hypothesis", counts.hypothesis());
        json.writeEndObject();
    }
}
