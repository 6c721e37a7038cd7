package dev.syrinx.cli;

import dev.syrinx.api.Rescored;
import dev.syrinx.api.RescoringPlan;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.report.Listing;
import dev.syrinx.core.engine.Engine;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "rescore", description = "Choose words from lattices, under new scores or weights.")
final class RescoreCommand extends EngineCommand {
    @Option(
            names = "--with",
            paramLabel = "SPEC",
            description = "A rescorer, such as ngram:lm=FILE. Several are applied in order.")
    private List<String> rescorers = new ArrayList<>();

    @Option(names = "--mbr", description = Transcripts.MBR_HELP)
    private boolean minimumRisk;

    @Option(
            names = "--tune",
            paramLabel = "REF",
            description = "Find the weights that make the fewest errors against these references, and print them.")
    private @Nullable Path reference;

    @Option(names = "--lattices", paramLabel = "DIR", description = "Also write the rescored lattices, as DIR/ID.slf.")
    private @Nullable Path folder;

    @Option(
            names = "--out",
            paramLabel = "HYP",
            required = true,
            description = Transcripts.HYP_HELP + " CTM and JSON hold confidences.")
    private Path output;

    @Parameters(paramLabel = "LATTICES", arity = "1..*", description = LatticeFlags.HELP)
    private List<Path> inputs;

    @Mixin
    private LatticeFlags flags;

    @Mixin
    private Overwrite overwrite;

    @Override
    void run(Engine engine, PrintWriter out) {
        Stopwatch stopwatch = new Stopwatch();
        RescoringPlan plan = new RescoringPlan(
                rescorers.stream().map(Spec::parse).toList(),
                Transcripts.decision(minimumRisk, output),
                reference == null ? List.of() : Transcripts.references(engine, reference));
        Transcripts.claim(engine, overwrite, output, reference, flags.words);
        Consumer<Lattice> sink = folder == null
                ? lattice -> {}
                : new LatticeOutput(engine, overwrite, Spec.named("slf"), inputs).folder(folder, false);
        Rescored rescored = engine.rescore(plan, flags.files(inputs), sink);
        engine.writeTranscripts(rescored.transcripts(), output);
        rescored.tuning().ifPresent(tuning -> print(tuning, out));
        engine.services()
                .reporter()
                .info("Wrote " + output + " after " + stopwatch + ": "
                        + Listing.count(rescored.transcripts().size(), "utterance"));
    }

    private static void print(Rescored.Tuning tuning, PrintWriter out) {
        Weights weights = tuning.weights();
        StringJoiner line = new StringJoiner(" ");
        if (weights.scale(Column.ACOUSTIC) != 1) {
            line.add("--scale acoustic=" + plain(weights.scale(Column.ACOUSTIC)));
        }
        for (Column column : tuning.columns()) {
            line.add((column.equals(Column.LM) ? "--lm-scale " : "--scale " + column + "=")
                    + plain(weights.scale(column)));
        }
        out.println(line.add("--word-penalty " + plain(weights.wordPenalty())));
        double percent = 100.0 / Math.max(1, tuning.words());
        out.println(String.format(
                Locale.ROOT,
                "Best-path WER %.2f%% before tuning and %.2f%% after: %,d and %,d errors in %s",
                percent * tuning.errorsBefore(),
                percent * tuning.errorsAfter(),
                tuning.errorsBefore(),
                tuning.errorsAfter(),
                Listing.count(tuning.words(), "word")));
    }

    private static String plain(double weight) {
        return BigDecimal.valueOf(weight).stripTrailingZeros().toPlainString();
    }
}
