package dev.syrinx.api.tool.experiment;

import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.format.CorpusSource;
import dev.syrinx.api.job.Shard;
import dev.syrinx.api.report.UsageException;
import java.nio.file.Path;
import java.util.List;

/**
 * The tool that runs experiment files, as {@code syrinx run} does. Steps that an earlier run finished come from the
 * cache. A file with mistakes is a {@link UsageException} that lists them all. Thread-safe.
 */
public interface Experiments {
    /**
     * Runs every cell, and writes its files and the {@linkplain Reports#write report}. A cell that fails does not stop
     * the others, and throws nothing: see {@link CellResult#failure}.
     *
     * @param folder new, empty, or that of an earlier run
     */
    Report run(Path file, Path folder);

    /** Runs some of the cells and writes no report. A later run of all of them finds their steps in the cache. */
    List<CellResult> runShard(Path file, Shard shard, Path folder);

    /** Checks a file, and returns what running it would do, in lines of text. It reads no audio. */
    List<String> dryRun(Path file);

    /** Obtains a corpus, writes a small experiment on it into the folder for its results, and returns that file. */
    Path writeDemo(Configured<CorpusSource> corpus, Path folder);
}
