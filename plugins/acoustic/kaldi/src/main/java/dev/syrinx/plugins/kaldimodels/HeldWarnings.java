package dev.syrinx.plugins.kaldimodels;

import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.lattice.LatticeOperations;
import dev.syrinx.api.report.Reporter;
import java.nio.file.Path;
import java.util.List;

/** Services that put warnings in a list, so that the caller can still choose another model. */
record HeldWarnings(Services services, List<String> warnings) implements Services {
    @Override
    public Reporter reporter() {
        return (level, message) -> {
            if (level == Reporter.Level.WARNING) {
                warnings.add(message);
            } else {
                services.reporter().report(level, message);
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
