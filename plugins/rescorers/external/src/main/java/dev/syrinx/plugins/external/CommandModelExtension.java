package dev.syrinx.plugins.external;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lm.OnDemandModel;
import dev.syrinx.api.rescoring.OnDemandExtension;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;

/** Asks a command that keeps states of its own about whole lattices. */
@Extension
public final class CommandModelExtension implements OnDemandExtension {
    private static final Option<String> RUN = Option.text(
            "run", "A shell command that reads a batch of queries a line and answers each with a number on a line.");

    @Override
    public String name() {
        return "command-lm";
    }

    @Override
    public String summary() {
        return "Has an outside command with states, such as a neural LM, score whole lattices word by word.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(RUN, ShellCommand.FOLDER, ShellCommand.WATCH, ScoringCommand.TIMEOUT_S);
    }

    @Override
    public List<Path> furtherFiles(Options options) {
        return ShellCommand.of(RUN, options, Path.of("")).namedFiles();
    }

    @Override
    public OnDemandModel<?> create(Options options, Services services) {
        // A command that is started anew would have lost its states.
        Optional<Boolean> restart = Optional.of(false);
        return new CommandModel(new ScoringCommand(
                ShellCommand.of(RUN, options, services.workingFolder()),
                ScoringCommand.Unit.QUERY,
                options.get(ScoringCommand.TIMEOUT_S),
                restart,
                services.reporter()));
    }
}
