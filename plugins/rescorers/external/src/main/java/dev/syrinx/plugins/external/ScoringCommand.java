package dev.syrinx.plugins.external;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Asks a command for the scores of one list or batch at a time, and checks its answers. Thread-safe.
 *
 * <p>A command that buffers its input or output answers only when its input ends. This is detected on the first list,
 * when the command prints nothing and uses no CPU time. Its input is then closed, and it is restarted for each further
 * list.
 */
final class ScoringCommand implements AutoCloseable {
    static final Option<Double> TIMEOUT_S = Option.real(
                    "timeout-s", 0.1, 1e6, "How long to wait for each answer, the first included.")
            .byDefault(120.0);

    private static final long POLL_MS = 100;
    private static final long IDLE_MS = 2000;
    private static final long EXIT_MS = 10_000;

    /** What the command gives a number for. */
    enum Unit {
        LINE,
        /** Its answer may also be minus infinity. */
        QUERY;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final Pattern IMPOSSIBLE = Pattern.compile("-inf(inity)?", Pattern.CASE_INSENSITIVE);

    private final ShellCommand run;
    private final Unit unit;
    private final long timeoutMs;
    private final Reporter reporter;
    private Optional<Boolean> restart;
    private @Nullable ChildProcess child;
    private @Nullable SyrinxException failure;

    ScoringCommand(ShellCommand run, Unit unit, double timeoutSeconds, Optional<Boolean> restart, Reporter reporter) {
        this.run = run;
        this.unit = unit;
        this.timeoutMs = Math.round(1000 * timeoutSeconds);
        this.restart = restart;
        this.reporter = reporter;
    }

    /** Sends a message and waits for {@code count} numbers. {@code places} names each for the user, from its index. */
    synchronized double[] score(ChildProcess.Message message, int count, IntFunction<String> places) {
        if (failure != null) {
            throw failure;
        }
        if (child != null) {
            expectNoOutput(child, 0);
        }
        ChildProcess running = child == null ? start() : child;
        running.send(message);
        if (restart.orElse(false)) {
            running.endInput();
        }
        boolean undecided = restart.isEmpty();
        double[] scores = new double[count];
        for (int i = 0; i < scores.length; i++) {
            String place = places.apply(i);
            scores[i] = number(answer(running, place), running, place);
        }
        restart = Optional.of(restart.orElse(false));
        if (restart.get()) {
            finish(running);
            if (undecided) {
                reporter.warn("The command '" + run.line() + "' answered only when its input ended, so it is started"
                        + " anew for each lattice. To have it started once, make it flush each answer. If it is"
                        + " only slow, add restart=false.");
            }
        }
        return scores;
    }

    /** Sends a message that has no answer, if the command is running. */
    synchronized void tell(ChildProcess.Message message) {
        if (child != null) {
            child.send(message);
        }
    }

    @Override
    public synchronized void close() {
        if (child != null) {
            finish(child);
        }
    }

    private ChildProcess start() {
        try {
            child = ChildProcess.start(run);
            return child;
        } catch (IOException e) {
            throw fail("cannot be started: " + e.getMessage() + ".");
        }
    }

    private String answer(ChildProcess running, String place) {
        long asked = System.nanoTime();
        long active = asked;
        Duration used = Duration.ZERO;
        while (millisSince(asked) < timeoutMs) {
            String line = running.nextLine(POLL_MS);
            if (line != null) {
                return line;
            }
            if (running.isExhausted()) {
                throw endedEarly(running, place);
            }
            Duration now = running.processorTime();
            active = now.equals(used) ? active : System.nanoTime();
            used = now;
            if (restart.isEmpty() && millisSince(active) >= Math.min(IDLE_MS, timeoutMs / 2)) {
                restart = Optional.of(true);
                running.endInput();
            }
        }
        throw fail("timed out after "
                + BigDecimal.valueOf(timeoutMs, 3).stripTrailingZeros().toPlainString() + " s on " + place
                + ". It must print one number for each " + unit + ", and flush its output."
                + " If it is only slow, raise timeout-s."
                + running.errorTail());
    }

    private SyrinxException endedEarly(ChildProcess running, String place) {
        Optional<Integer> status = running.awaitExit(POLL_MS * 10);
        if (status.orElse(0) != 0) {
            return fail("failed with status " + status.orElseThrow() + " in the folder "
                    + run.folder().getAbsoluteFile().toPath().normalize() + ", before it had scored " + place + "."
                    + running.errorTail());
        }
        return fail("gave too few answers: it " + (status.isPresent() ? "ended" : "closed its output")
                + " before it had scored " + place + ". It must print one number for each " + unit + " that it reads."
                + running.errorTail());
    }

    private double number(String line, ChildProcess running, String place) {
        if (unit == Unit.QUERY && IMPOSSIBLE.matcher(line).matches()) {
            return Double.NEGATIVE_INFINITY;
        }
        double score;
        try {
            score = new BigDecimal(line).doubleValue();
        } catch (NumberFormatException e) {
            score = Double.NaN;
        }
        if (!Double.isFinite(score)) {
            throw fail("answered '" + line + "' for " + place
                    + ", which is not a finite number. It must print only scores on"
                    + " standard output, and anything else on standard error." + running.errorTail());
        }
        return score;
    }

    /** Closes the input, and checks that the command prints nothing more. It is killed if it does not exit in time. */
    private void finish(ChildProcess running) {
        running.endInput();
        long exitWaitMs = Math.min(EXIT_MS, timeoutMs);
        expectNoOutput(running, exitWaitMs);
        int status = running.awaitExit(running.isExhausted() ? exitWaitMs : 0).orElse(0);
        if (status != 0) {
            throw fail("ended with status " + status + ", so its scores are in doubt." + running.errorTail());
        }
        stop();
    }

    private void expectNoOutput(ChildProcess running, long waitMs) {
        String extra = running.nextLine(waitMs);
        if (extra != null) {
            throw fail("gave too many answers: '" + extra
                    + "' is left over. It must print exactly one number for each " + unit + " that it reads."
                    + running.errorTail());
        }
    }

    /**
     * Stops the command and records a fatal error: answers may be out of step, so no later lattice can be scored
     * either.
     */
    private SyrinxException fail(String problem) {
        stop();
        failure = new FatalException("The command '" + run.line() + "' " + problem);
        return failure;
    }

    private void stop() {
        if (child != null) {
            child.close();
            child = null;
        }
    }

    private static long millisSince(long nanoTime) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanoTime);
    }
}
