package dev.syrinx.plugins.experiments;

import dev.syrinx.api.cache.Cache;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.report.Reporter;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * The engine's reporter during an experiment. It lowers information to detail, and records warnings so that a cached
 * step can repeat them.
 */
final class StepLog implements Reporter {
    private final Reporter user;
    private final List<String> warnings = new CopyOnWriteArrayList<>();

    StepLog(Reporter user) {
        this.user = user;
    }

    @Override
    public void report(Level level, String message) {
        if (level == Level.WARNING) {
            if (!Cache.isDamageWarning(message)) {
                warnings.add(message);
            }
            user.warn(message);
        } else {
            user.detail(message);
        }
    }

    @Override
    public Progress start(String job, long steps) {
        return user.start(job, steps);
    }

    /** The distinct warnings since the last call. */
    List<String> takeWarnings() {
        List<String> taken = warnings.stream().distinct().toList();
        warnings.clear();
        return taken;
    }
}
