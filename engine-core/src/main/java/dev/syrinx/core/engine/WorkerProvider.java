package dev.syrinx.core.engine;

import dev.syrinx.api.Settings;
import dev.syrinx.api.cluster.ClusterProtocol;
import dev.syrinx.api.cluster.Worker;
import java.nio.file.Path;

/** How {@link Worker#open} finds the plugin that runs a worker. */
public final class WorkerProvider implements Worker.Provider {
    @Override
    public Worker open(byte[] settings, Path plugins, Path scratch) {
        return new CoreEngine(Settings.defaults()
                        .withInstalledPlugins(false)
                        .withPlugins(plugins)
                        .withCache(scratch))
                .tool(ClusterProtocol.class)
                .openWorker(settings);
    }
}
