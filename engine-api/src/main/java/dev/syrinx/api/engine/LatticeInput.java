package dev.syrinx.api.engine;

import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.RescoringPlan;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.job.Shard;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.report.SyrinxException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** One pass over files of lattices, on all threads, with only a few lattices in memory at a time. */
public interface LatticeInput {
    /** Keeps only the lattices with these ids, or all if the list is empty. Returns this input. */
    LatticeInput only(List<String> ids);

    /** Keeps only the files of a shard. Returns this input. */
    LatticeInput only(Shard shard);

    /** Has {@link #forEach} apply the rescorers of a plan first. Returns this input. */
    LatticeInput rescoredBy(RescoringPlan plan);

    /** The files that the pass will read, in order. */
    List<Path> files();

    /** The readers and weights, with {@link #files} as its paths. */
    LatticeFiles source();

    /** The ids that {@link #only(List)} kept; empty for all. */
    List<String> wanted();

    /**
     * Applies {@code work} to each lattice and hands on the result, both from any thread. A failure of the work skips
     * that lattice, and a failure of the sink ends the pass.
     *
     * @param title shown with the progress
     * @throws SyrinxException if an id is repeated, or no lattice can be used
     */
    <T> void forEach(String title, Function<Lattice, T> work, Consumer<T> sink);

    /**
     * Makes the pass for one partition of a job: like {@link #forEach}, after the rescorers of a plan, and without
     * reporting what was skipped or failing if that was everything.
     */
    <T> LatticePass pass(String title, RescoringPlan plan, Function<Lattice, T> work, Consumer<T> sink);

    /** Merges the passes of all partitions into this input, and then reports and fails as {@link #forEach} does. */
    void join(List<LatticePass> passes);

    /** After the pass, the ids of all lattices in order, with those that were skipped. */
    List<String> ids();

    /** After the pass, the number of results that reached the sink. */
    int used();

    /** After the pass, the lattices that could not be used. */
    List<Skipped> skipped();
}
