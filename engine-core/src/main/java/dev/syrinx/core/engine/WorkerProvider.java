package dev.syrinx.core.engine;

import dev.syrinx.api.cluster.Worker;
import dev.syrinx.core.cluster.EngineWorker;
import dev.syrinx.core.cluster.Outbox;
import dev.syrinx.core.cluster.Setup;
import java.nio.file.Path;

/** How {@link Worker#open} finds the core. */
public final class WorkerProvider implements Worker.Provider {
    @Override
    public Worker open(byte[] settings, Path plugins, Path scratch) {
        Setup setup = Setup.read(settings);
        Outbox outbox = new Outbox();
        return new EngineWorker(
                Engine.forWorker(setup.settings(plugins, scratch, outbox), setup.folder())
                        .premises(),
                outbox);
    }
}
