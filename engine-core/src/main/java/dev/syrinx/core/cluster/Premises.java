package dev.syrinx.core.cluster;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.extension.Services;
import dev.syrinx.core.cache.Fingerprints;
import dev.syrinx.core.frontend.FrontEndRunner;
import dev.syrinx.core.kernel.GaussianKernels;
import java.util.function.Supplier;

/** The parts of a worker's engine that jobs use. */
public record Premises(
        Syrinx syrinx, FrontEndRunner frontEnds, Fingerprints fingerprints, Supplier<GaussianKernels> kernels) {
    Services services() {
        return syrinx.services();
    }
}
