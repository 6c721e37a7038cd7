package dev.syrinx.api.report;

/** Receives what the user should hear while work goes on. Any thread may call it. */
@FunctionalInterface
public interface Reporter {
    /** Drops everything. */
    Reporter SILENT = (level, message) -> {};

    /** How much a message matters, least first. */
    enum Level {
        /** Shown on request, such as the likelihood of each iteration. */
        DETAIL,
        /** A milestone. */
        INFO,
        /** The work goes on, but the result may not be what the user expects. */
        WARNING
    }

    void report(Level level, String message);

    default void detail(String message) {
        report(Level.DETAIL, message);
    }

    default void info(String message) {
        report(Level.INFO, message);
    }

    default void warn(String message) {
        report(Level.WARNING, message);
    }

    /** Announces a job of {@code steps} equal steps. Close the result when the job ends. */
    default Progress start(String job, long steps) {
        return done -> {};
    }
}
