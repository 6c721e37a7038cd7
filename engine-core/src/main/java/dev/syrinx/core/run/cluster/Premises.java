package dev.syrinx.core.run.cluster;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.extension.Services;
import dev.syrinx.core.base.kernel.GaussianKernels;
import dev.syrinx.core.features.frontend.FrontEndRunner;
import dev.syrinx.core.run.keys.Fingerprints;
import java.util.function.Supplier;

/** The parts of a worker's engine that jobs use. */
public record Premises(
        Syrinx syrinx, FrontEndRunner frontEnds, Fingerprints fingerprints, Supplier<GaussianKernels> kernels) {
    Services services() {
        return syrinx.services();
    }
}
