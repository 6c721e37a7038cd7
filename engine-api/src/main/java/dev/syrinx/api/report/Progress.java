package dev.syrinx.api.report;

/** A running job. Any thread may advance it. */
@FunctionalInterface
public interface Progress extends AutoCloseable {
    void advance(long steps);

    @Override
    default void close() {}
}
