package dev.syrinx.core.run.cluster;

import dev.syrinx.api.report.Reporter;
import java.util.LinkedHashSet;
import java.util.Set;

/** Keeps what a worker's engine says until an answer takes it along. Thread-safe. */
public final class Outbox implements Reporter {
    private final Set<Answer.Message> messages = new LinkedHashSet<>();

    @Override
    public synchronized void report(Level level, String message) {
        messages.add(new Answer.Message(level, message));
    }

    synchronized Set<Answer.Message> take() {
        Set<Answer.Message> taken = new LinkedHashSet<>(messages);
        messages.clear();
        return taken;
    }
}
