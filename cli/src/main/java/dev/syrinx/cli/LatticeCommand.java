package dev.syrinx.cli;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.LatticeInput;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeOperations;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.UsageException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "lattice",
        description = "List, measure, prune, convert, draw and combine lattices.",
        subcommands = {
            LatticeCommand.NBest.class,
            OracleCommand.class,
            LatticeCommand.Prune.class,
            LatticeCommand.Convert.class,
            LatticeCommand.Draw.class,
            CombineCommand.class
        })
final class LatticeCommand {
    private static final String FORMATS = "slf, kaldi, nbest, jsonl or svg";

    /** Reads lattices, perhaps changes each, and writes them in some format. */
    abstract static class Writing extends EngineCommand {
        @Option(
                names = "--out",
                paramLabel = "PATH",
                order = 30,
                description = "A folder, for a file each; or one file, if it ends in the format's extension, .txt"
                        + " or .gz. Default: standard output.")
        private @Nullable Path output;

        @Option(names = "--gzip", order = 31, description = "Compress the files of a folder.")
        private boolean gzipped;

        @Option(names = "--id", paramLabel = "ID", order = 32, description = "Only this utterance; may be repeated.")
        private List<String> ids = new ArrayList<>();

        @Parameters(paramLabel = "LATTICES", arity = "1..*", description = LatticeFlags.HELP)
        private List<Path> inputs;

        @Mixin
        private RescorersFlag with;

        @Mixin
        private LatticeFlags flags;

        @Mixin
        private Overwrite overwrite;

        abstract Spec format();

        boolean needsTimes() {
            return LatticeFlags.showsTimes(format());
        }

        UnaryOperator<Lattice> change(LatticeOperations operations) {
            return UnaryOperator.identity();
        }

        @Override
        final void run(Engine engine, PrintWriter out) {
            UnaryOperator<Lattice> change = change(engine.services().lattices());
            LatticeOutput destination = new LatticeOutput(engine, overwrite, flags.withWords(format()), inputs);
            LatticeInput input = with.applyTo(
                    engine.openLattices(flags.files(inputs, needsTimes())).only(ids), flags);
            Path path = output == null ? ArchivePath.STANDARD_OUTPUT : ArchivePath.output(output);
            if (destination.isFile(path)) {
                Consumer<JoinedLattices> writing = destination.claimFile(path, out);
                try (JoinedLattices joined = destination.joined()) {
                    joined.addAll(input, change);
                    writing.accept(joined);
                }
            } else {
                input.forEach("Writing", change, destination.folder(path, gzipped));
            }
            if (output != null) {
                engine.services().reporter().info("Wrote " + Listing.count(input.used(), "utterance") + " to " + path);
            }
        }
    }

    @Command(name = "nbest", description = "List the best distinct word sequences of each lattice, with their scores.")
    static final class NBest extends Writing {
        @Option(
                names = {"-n", "--n"},
                paramLabel = "N",
                description = "How many for each utterance. Default: 10.")
        private int count = 10;

        @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or jsonl.")
        private String format = "text";

        @Override
        Spec format() {
            String writer =
                    switch (format) {
                        case "text", "nbest" -> "nbest";
                        case "jsonl" -> format;
                        default -> throw UsageException.unknown("N-best format", format, List.of("text", "jsonl"));
                    };
            return Spec.named(writer).with("n", count);
        }
    }

    @Command(name = "prune", description = "Keep the arcs of the paths that score within a beam of the best.")
    static final class Prune extends Writing {
        @Option(
                names = "--beam",
                paramLabel = "B",
                required = true,
                description = "In the units of a path's score, so Kaldi's beam times the LM scale.")
        private double beam;

        @Option(names = "--format", paramLabel = "SPEC", description = FORMATS + ". Default: slf.")
        private String format = "slf";

        @Override
        Spec format() {
            return Spec.parse(format);
        }

        @Override
        UnaryOperator<Lattice> change(LatticeOperations operations) {
            return lattice -> operations.prune(lattice, beam);
        }
    }

    @Command(name = "convert", description = "Write lattices, or their confusion networks, in another format.")
    static final class Convert extends Viewing {
        @Option(names = "--format", paramLabel = "SPEC", required = true, description = FORMATS + ".")
        private String format;

        @Override
        Spec format() {
            return Spec.parse(format);
        }
    }

    @Command(name = "draw", description = "Draw lattices as SVG, with the best path marked.")
    static final class Draw extends Viewing {
        @Option(
                names = "--format",
                paramLabel = "SPEC",
                description = "The picture's writer and options. Default: svg.")
        private String format = "svg";

        @Override
        Spec format() {
            return Spec.parse(format);
        }
    }

    /** Writes each lattice as it is, or as a confusion network. */
    abstract static class Viewing extends Writing {
        @Option(
                names = "--confusion-network",
                description = "Use the confusion network: a row of slots with competing words.")
        private boolean confusion;

        @Override
        boolean needsTimes() {
            return confusion || super.needsTimes();
        }

        @Override
        UnaryOperator<Lattice> change(LatticeOperations operations) {
            return confusion ? operations::confusionNetwork : UnaryOperator.identity();
        }
    }
}
