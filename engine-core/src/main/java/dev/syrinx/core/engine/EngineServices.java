package dev.syrinx.core.engine;

import dev.syrinx.api.Settings;
import dev.syrinx.api.cache.Cache;
import dev.syrinx.api.engine.PluginFolders;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.kernel.KernelChoice;
import dev.syrinx.api.lattice.LatticeOperations;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.rescoring.RescorerExtension;
import dev.syrinx.api.training.StateTracksPass;
import dev.syrinx.core.acoustic.gmm.GmmScorer;
import dev.syrinx.core.acoustic.scoring.ModelScorerExtension;
import dev.syrinx.core.acoustic.training.StatisticsPass;
import dev.syrinx.core.base.job.ThreadExecutor;
import dev.syrinx.core.base.kernel.GaussianKernels;
import dev.syrinx.core.base.kernel.KernelLoader;
import dev.syrinx.core.base.plugin.PluginHost;
import dev.syrinx.core.base.plugin.PluginSource;
import dev.syrinx.core.base.plugin.Registry;
import dev.syrinx.core.search.lattice.Lattices;
import dev.syrinx.core.search.rescoring.ModelAsRescorer;
import dev.syrinx.core.search.rescoring.NgramRescorerExtension;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The plugins and kernels of one engine. The kernels are chosen when first needed, since many commands need none. */
final class EngineServices implements Services, AutoCloseable {
    private final Settings settings;
    private final PluginSource source = PluginSource.find();
    private final PluginHost host;

    private @Nullable GaussianKernels kernels;

    EngineServices(Settings settings) {
        this.settings = settings;
        List<NamedExtension> builtIn = List.of(
                new GmmScorer(),
                new ModelScorerExtension(),
                new CoreJobReader(),
                new StatisticsPass(),
                new StateTracksPass(),
                new ThreadExecutor(),
                new NgramRescorerExtension());
        if (settings.kernel() == KernelChoice.SIMD) {
            // If SIMD is not available, fail now and not once for every utterance.
            kernels = KernelLoader.load(settings.kernel(), settings.reporter());
        }
        host = source.acquire(
                settings,
                () -> new PluginHost(
                        pluginPaths(settings),
                        Stream.concat(builtIn.stream(), settings.extensions().stream())
                                .toList(),
                        settings.cache()));
        registry().problems().forEach(settings.reporter()::warn);
    }

    /** Where two plugins clash, the earlier is used. */
    private static List<Path> pluginPaths(Settings settings) {
        List<Path> paths = new ArrayList<>();
        Bundle.unpack(new Cache(settings.cache(), settings.reporter())).ifPresent(paths::add);
        paths.addAll(settings.plugins());
        if (settings.findsInstalledPlugins()) {
            PluginFolders.ofInstallation().ifPresent(bundled -> {
                paths.add(bundled);
                paths.addAll(PluginFolders.ofUser());
            });
        }
        return paths;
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
    public Path workingFolder() {
        return settings.workingFolder();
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
        Configured<E> configured = named(kind, spec);
        Path folder = workingFolder();
        if (folder.equals(Path.of(""))) {
            return configured;
        }
        // A value that names no file in that folder may be a model's name, such as en-us.
        return named(
                kind, configured.withFiles(path -> Files.exists(folder.resolve(path)) ? folder.resolve(path) : path));
    }

    /** Every language model is a rescorer too, unless one has its name. */
    private <E extends NamedExtension> Configured<E> named(Class<E> kind, Spec spec) {
        if (kind != RescorerExtension.class || has(kind, spec.name())) {
            return registry().configure(kind, spec);
        }
        E model = kind.cast(ModelAsRescorer.named(spec.name(), registry(), new TextFormats(this)::readLexicon));
        return new Configured<>(model, Options.of(model, spec));
    }

    @Override
    public void close() {
        source.release(host);
    }
}
