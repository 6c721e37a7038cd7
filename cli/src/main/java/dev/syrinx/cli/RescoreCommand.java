package dev.syrinx.cli;

import dev.syrinx.api.Rescored;
import dev.syrinx.api.RescoringPlan;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.LatticeInput;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.job.Shard;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.output.LatticeFolder;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.rescoring.RescorerOptions;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "rescore", description = "Choose words from lattices, under new scores or weights.")
final class RescoreCommand extends EngineCommand {
    @Mixin
    private RescorersFlag with;

    @Option(names = "--mbr", description = Transcripts.MBR_HELP)
    private boolean minimumRisk;

    @Option(
            names = "--tune",
            paramLabel = "REF",
            description = "Find the weights that make the fewest errors against these references, and print them.")
    private @Nullable Path reference;

    @Option(
            names = "--lattices",
            paramLabel = "PATH",
            description = "Also write the rescored lattices: to a folder, one archive, or - for standard output.")
    private @Nullable Path lattices;

    @Option(
            names = "--lattice-format",
            paramLabel = "SPEC",
            description = "The format of --lattices, such as kaldi:binary=true for one archive. Default: slf.")
    private @Nullable String latticeFormat;

    @Mixin
    private HypothesisOutput output;

    @Parameters(paramLabel = "LATTICES", arity = "1..*", description = LatticeFlags.HELP)
    private List<Path> inputs;

    @Mixin
    private LatticeFlags flags;

    @Mixin
    private ConditionFlag condition;

    @Mixin
    ExecutorFlag executor;

    @Mixin
    private ShardFlag sharding;

    @Override
    void run(Engine engine, PrintWriter out) {
        Stopwatch stopwatch = new Stopwatch();
        Shard shard = sharding.shard();
        if (reference != null && !shard.isWhole()) {
            throw new UsageException("Tuning needs all the lattices at once. Tune without --shard,"
                    + " and give the shards the weights that it prints.");
        }

        RescoringPlan plan = new RescoringPlan(
                rescorers(engine.services()),
                Transcripts.decision(minimumRisk, output.file),
                reference == null ? List.of() : Transcripts.references(engine, reference),
                condition.stages());
        output.claim(engine, reference, flags.words);
        Rescored rescored = rescoreAndKeep(engine, plan, out);
        engine.writeTranscripts(rescored.transcripts(), output.file);
        rescored.tuning().ifPresent(tuning -> print(tuning, out));
        engine.services()
                .reporter()
                .info("Wrote " + output.file + " after " + stopwatch + ": "
                        + Listing.count(rescored.transcripts().size(), "utterance"));
    }

    private Rescored rescoreAndKeep(Engine engine, RescoringPlan plan, PrintWriter out) {
        if (lattices == null) {
            if (latticeFormat != null) {
                throw new UsageException("--lattice-format goes with --lattices.");
            }
            return rescore(engine, plan, LatticeFolder.DISCARD);
        }
        Path path = ArchivePath.output(lattices);
        boolean piped = path.equals(ArchivePath.STANDARD_OUTPUT);
        if (piped && (reference != null || output.file.equals(path))) {
            throw new UsageException("Standard output cannot take both the lattices and other results. Name a file.");
        }
        LatticeOutput destination = new LatticeOutput(engine, output.overwrite, flags.withWords(format()), inputs);
        if ((piped || latticeFormat != null) && destination.isFile(path)) {
            Consumer<JoinedLattices> writing = destination.claimFile(path, out);
            try (JoinedLattices joined = destination.joined()) {
                Rescored rescored = rescore(engine, plan, joined);
                writing.accept(joined);
                return rescored;
            }
        }
        LatticeFolder folder = destination.folder(path, false);
        Rescored rescored = rescore(engine, plan, folder);
        sharding.warnOfEarlierFiles(folder);
        return rescored;
    }

    private Spec format() {
        return Spec.parse(Objects.requireNonNullElse(latticeFormat, "slf"));
    }

    private Rescored rescore(Engine engine, RescoringPlan plan, Consumer<Lattice> sink) {
        boolean showsTimes = minimumRisk
                || Transcripts.hasExtension(output.file, "ctm|json|mlf")
                || (lattices != null && LatticeFlags.showsTimes(format()));
        LatticeInput input =
                engine.openLattices(flags.files(inputs, showsTimes)).only(sharding.shard());
        return Optional.of(input)
                .filter(own -> !sharding.isIdle(own.files(), "files", engine))
                .flatMap(own -> sharding.attempt(engine, () -> engine.rescore(plan, Optional.empty(), own, sink)))
                .orElseGet(() -> new Rescored(Transcripts.empty(input.ids().stream()), List.of(), Optional.empty()));
    }

    private List<Spec> rescorers(Services services) {
        List<Spec> specs = with.specs(flags);
        if (!condition.stages().isEmpty()
                && specs.stream().noneMatch(spec -> RescorerOptions.declares(spec, RescorerOptions.CORPUS, services))) {
            services.reporter().warn("No rescorer takes a corpus, as 'acoustic' does, so --condition does nothing.");
        }
        return specs;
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
