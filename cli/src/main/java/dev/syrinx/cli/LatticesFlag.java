package dev.syrinx.cli;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.output.LatticeFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag of the commands that can keep their lattices. */
final class LatticesFlag {
    @Option(
            names = "--lattices",
            paramLabel = "DIR",
            description = "Also write each utterance's lattice, as DIR/ID.slf.")
    private @Nullable Path folder;

    /** Claims the folder, if one was named. It may not be among the command's inputs. */
    Optional<LatticeFolder> claim(Engine engine, Overwrite overwrite, List<Path> inputs) {
        return Optional.ofNullable(folder)
                .map(path -> new LatticeOutput(engine, overwrite, Spec.named("slf"), inputs).folder(path, false));
    }
}
