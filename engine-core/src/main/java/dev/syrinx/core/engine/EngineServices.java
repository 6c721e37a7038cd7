package dev.syrinx.core.engine;

import dev.syrinx.api.Settings;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.LatticeOperations;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.core.gmm.GmmScorer;
import dev.syrinx.core.kernel.GaussianKernels;
import dev.syrinx.core.kernel.KernelLoader;
import dev.syrinx.core.lattice.Lattices;
import dev.syrinx.core.lm.NgramExtension;
import dev.syrinx.core.lm.OneWordExtension;
import dev.syrinx.core.lm.WordLoopExtension;
import dev.syrinx.core.plugin.PluginHost;
import dev.syrinx.core.plugin.Registry;
import dev.syrinx.core.rescoring.NgramRescorerExtension;
import dev.syrinx.core.training.StateTracksPass;
import dev.syrinx.core.training.StatisticsPass;
import dev.syrinx.core.work.ThreadExecutor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The plugins and kernels of one engine. The kernels are chosen when first needed, since many commands need none. */
final class EngineServices implements Services, AutoCloseable {
    private final Settings settings;
    private final PluginHost host;
    private final Optional<Path> driversFolder;
    private @Nullable GaussianKernels kernels;

    /** On a worker, a relative path in an option counts from the driver's folder. */
    EngineServices(Settings settings, Optional<Path> driversFolder) {
        this.driversFolder = driversFolder;
        this.settings = settings;
        List<NamedExtension> builtIn = List.of(
                new GmmScorer(this::kernels),
                new StatisticsPass(this::kernels),
                new StateTracksPass(),
                new ThreadExecutor(),
                new NgramExtension(),
                new NgramRescorerExtension(),
                new OneWordExtension(),
                new WordLoopExtension());
        host = new PluginHost(settings.pluginFolders(), builtIn, settings.cache());
        registry().problems().forEach(settings.reporter()::warn);
    }

    Registry registry() {
        return host.registry();
    }

    @Override
    public synchronized GaussianKernels kernels() {
        if (kernels == null) {
            kernels = KernelLoader.load(settings.kernel(), settings.reporter());
        }
        return kernels;
    }

    @Override
    public LatticeOperations lattices() {
        return new Lattices();
    }

    @Override
    public Reporter reporter() {
        return settings.reporter();
    }

    @Override
    public Path cache() {
        return settings.cache();
    }

    @Override
    public <E extends NamedExtension> List<E> extensions(Class<E> kind) {
        return registry().extensions(kind);
    }

    @Override
    public boolean has(Class<? extends NamedExtension> kind, String name) {
        return registry().find(kind, name).isPresent();
    }

    @Override
    public <E extends NamedExtension> Configured<E> configure(Class<E> kind, Spec spec) {
        Configured<E> configured = registry().configure(kind, spec);
        // What is no file there may be a name, such as en-us.
        return driversFolder
                .map(folder ->
                        configured.withFiles(path -> Files.exists(folder.resolve(path)) ? folder.resolve(path) : path))
                .map(found -> registry().configure(kind, found))
                .orElse(configured);
    }

    @Override
    public void close() {
        host.close();
    }
}
