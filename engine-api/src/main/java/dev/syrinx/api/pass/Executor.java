package dev.syrinx.api.pass;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;

/** Decides where the chunks of a task are worked on. The engine's own, {@code threads}, uses this machine's cores. */
public interface Executor extends NamedExtension {
    /** Works on every chunk, of which there is at least one, and merges the results in order of chunk index. */
    <R> R run(Options options, Task task, Worker<R> worker);

    /**
     * The engine in this process, set up for one task. Thread-safe.
     *
     * @param <R> the result of one or more chunks
     */
    interface Worker<R> {
        /** How many chunks this process may work on at once. */
        int threads();

        R work(int chunk);

        /** Joins the results of earlier and later chunks. Neither argument is used again. */
        R merge(R earlier, R later);

        byte[] encode(R result);

        R decode(byte[] bytes);
    }
}
