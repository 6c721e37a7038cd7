package dev.syrinx.core.base.plugin;

import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.lattice.LatticeOperations;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.report.Reporter;
import java.nio.file.Path;
import java.util.List;

/** Services for work on the side, such as a preliminary model. Messages about it would mislead, so they are details. */
public record QuietServices(Services services) implements Services {
    @Override
    public Reporter reporter() {
        return new Reporter() {
            @Override
            public void report(Level level, String message) {
                services.reporter().detail(message);
            }

            @Override
            public Progress start(String job, long steps) {
                return services.reporter().start(job, steps);
            }
        };
    }

    @Override
    public Kernels kernels() {
        return services.kernels();
    }

    @Override
    public LatticeOperations lattices() {
        return services.lattices();
    }

    @Override
    public Path cache() {
        return services.cache();
    }

    @Override
    public Path workingFolder() {
        return services.workingFolder();
    }

    @Override
    public <E extends NamedExtension> List<E> extensions(Class<E> kind) {
        return services.extensions(kind);
    }

    @Override
    public <E extends NamedExtension> Configured<E> configure(Class<E> kind, Spec spec) {
        return services.configure(kind, spec);
    }
}
