package dev.syrinx.plugins.external;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.rescoring.Rescorer;
import dev.syrinx.api.rescoring.RescorerExtension;
import dev.syrinx.api.rescoring.RescoringServices;
import dev.syrinx.plugins.lattice.JsonLinesWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/** Streams N-best lists through a command that the user names, such as a script around a neural LM. */
@Extension
public final class CommandExtension implements RescorerExtension {
    private static final Option<String> RUN = Option.text(
            "run", "A shell command that reads a JSON object a line and answers each with a number on a line.");

    private static final Option<Integer> N = Option.integer(
                    "n", 1, 1_000_000, "How many word sequences of each lattice to score.")
            .byDefault(100);

    private static final Option<Optional<Boolean>> RESTART = Option.flag(
                    "restart",
                    "Whether to run it once for each lattice, as one that answers only at the end of its input needs.")
            .optional("auto");

    @Override
    public String name() {
        return "command";
    }

    @Override
    public String summary() {
        return "Has an outside command, such as a neural LM, score N-best lists.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                RUN,
                ShellCommand.FOLDER,
                ShellCommand.WATCH,
                NewColumn.COLUMN,
                NewColumn.SCALE,
                N,
                ScoringCommand.TIMEOUT_S,
                RESTART);
    }

    @Override
    public List<Path> furtherFiles(Options options) {
        return ShellCommand.of(RUN, options, Path.of("")).namedFiles();
    }

    @Override
    public Rescorer create(Options options, RescoringServices rescoring) {
        Services services = rescoring.services();
        NewColumn target = NewColumn.of(options);
        int n = options.get(N);
        ScoringCommand command = new ScoringCommand(
                ShellCommand.of(RUN, options, services.workingFolder()),
                ScoringCommand.Unit.LINE,
                options.get(ScoringCommand.TIMEOUT_S),
                options.get(RESTART),
                services.reporter());
        return new Rescorer() {
            @Override
            public Lattice rescore(Lattice lattice) {
                List<Hypothesis> best = services.lattices().nBest(lattice, n);
                double[] scores = command.score(
                        out -> JsonLinesWriter.writeList(lattice, best, out),
                        best.size(),
                        i -> "hypothesis " + (i + 1) + " of " + best.size() + " of '" + lattice.id() + "'");
                return target.list(
                        lattice,
                        IntStream.range(0, scores.length)
                                .mapToObj(i -> best.get(i).with(target.column(), scores[i]))
                                .toList());
            }

            @Override
            public void close() {
                command.close();
            }
        };
    }
}
