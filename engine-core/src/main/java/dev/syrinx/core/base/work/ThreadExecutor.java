package dev.syrinx.core.base.work;

import dev.syrinx.api.Settings;
import dev.syrinx.api.cluster.Cluster;
import dev.syrinx.api.cluster.Executor;
import dev.syrinx.api.cluster.Installation;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import java.util.Optional;

/** Leaves the work to this machine's cores. */
public final class ThreadExecutor implements Executor {
    @Override
    public String name() {
        return Settings.THREADS.name();
    }

    @Override
    public String summary() {
        return "Does the work on this machine's cores.";
    }

    @Override
    public Optional<Cluster> connect(Options options, Installation installation, Services services) {
        return Optional.empty();
    }
}
