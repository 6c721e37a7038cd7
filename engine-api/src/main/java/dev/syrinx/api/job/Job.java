package dev.syrinx.api.job;

import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.Codec;
import dev.syrinx.api.report.SyrinxException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Work on one {@link Partition} of a corpus or of some files. It is written once, for every executor. The executor
 * {@code threads} runs this very object on a single partition. A cluster writes it, and each worker reads it once and
 * runs it on many partitions, perhaps at the same time and perhaps twice on one.
 *
 * @param <R> the result for one partition
 */
public interface Job<R> {
    /** For progress and logs, such as "Decoding". */
    String title();

    /** It may use as many threads as its engine's settings give. A {@link SyrinxException} fails the whole job. */
    R run(Partition partition);

    /** The name of the {@code JobReader} that reads what {@link #write} writes. */
    String reader();

    /** Writes all that a worker needs to make this job again. */
    void write(BinaryWriter out);

    /** Brings a result back from a worker. */
    Codec<R> resultCodec();

    /** A folder that it writes in. A cluster checks that every worker sees it. */
    default Optional<Path> outputFolder() {
        return Optional.empty();
    }

    /**
     * A job whose results the workers merge, so that only one comes back.
     *
     * @param <R> the result for any run of neighbouring partitions
     */
    interface Reducing<R> extends Job<R> {
        /** Neither argument is used again. */
        R merge(R earlier, R later);
    }
}
