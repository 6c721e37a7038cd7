package dev.syrinx.cli;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.job.AllSkippedException;
import dev.syrinx.api.job.Shard;
import dev.syrinx.api.output.LatticeFolder;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag of the commands whose work a batch scheduler can divide. */
final class ShardFlag {
    @Option(
            names = "--shard",
            paramLabel = "I/N",
            order = 56,
            description = "Do only part I, from 1, of N. The outputs of all N together are those of the whole.")
    private @Nullable String written;

    Shard shard() {
        return written == null ? Shard.WHOLE : Shard.parse(written);
    }

    boolean isGiven() {
        return written != null;
    }

    /**
     * Tells whether there are so many shards that this one has no work, which is no error.
     *
     * @param units what is divided among the shards, for the message
     */
    boolean isIdle(List<?> own, String units, Engine engine) {
        boolean idle = own.isEmpty() && !shard().isWhole();
        if (idle) {
            engine.services()
                    .reporter()
                    .warn("Shard " + shard() + " has nothing to do, since there are fewer " + units + " than shards.");
        }
        return idle;
    }

    /** Does the work. If a shard has to skip all its utterances, that is a warning and the result is empty. */
    <R> Optional<R> attempt(Engine engine, Supplier<R> work) {
        try {
            return Optional.of(work.get());
        } catch (AllSkippedException e) {
            if (shard().isWhole()) {
                throw e;
            }
            engine.services().reporter().warn("Shard " + shard() + " skips all of its part. " + e.getMessage());
            return Optional.empty();
        }
    }

    /** Warns of files that this run did not write, unless other shards may have written them. */
    void warnOfEarlierFiles(LatticeFolder folder) {
        if (shard().isWhole()) {
            folder.warnOfEarlierFiles();
        }
    }
}
