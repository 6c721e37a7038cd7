package dev.syrinx.core.base.kernel;

import dev.syrinx.api.kernel.KernelChoice;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.PackedAffine;
import dev.syrinx.api.report.Reporter;

/**
 * Has the SIMD kernels compiled on another core while a command is still reading its plugins, model and audio. Vector
 * code is hundreds of times slower until then.
 */
public final class KernelWarmUp {
    /** Enough for the launcher's thresholds, which rise while the compiler is busy. Calls are cheap once it is done. */
    private static final int CALLS = 3000;

    private static final int DIMENSION = 3;

    /** A whole group and a partial one, so that the JIT compiles the code for both. */
    private static final int GAUSSIANS = GaussianKernels.GROUP + 1;

    /** A tile of each kind. */
    private static final int ROWS = 10;

    private KernelWarmUp() {}

    /** Returns at once. The thread does not keep the JVM alive. */
    public static void start() {
        start(KernelWarmUp::scoreGaussians);
    }

    /** The same for the products of networks, which are sure to run once a layer has been packed. */
    static void startProducts(Kernels kernels) {
        start(() -> multiply(kernels));
    }

    private static void start(Runnable work) {
        Thread thread = new Thread(work, "syrinx-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private static void multiply(Kernels kernels) {
        int outputs = SimdAffine.FEWEST_OUTPUTS;
        PackedAffine layer = kernels.pack(new float[outputs * DIMENSION], new float[outputs], new float[outputs]);
        float[] in = new float[ROWS * outputs];
        float[] out = new float[ROWS * outputs];
        // More than the JVM's default threshold too, which a long product reaches only after a second of slow code.
        for (int call = 0; call < 2 * CALLS; call++) {
            layer.apply(in, 0, DIMENSION, out, 0, outputs, ROWS - call % 2);
            kernels.addScaled(out, 0, 1, in, 0, outputs + 1);
        }
    }

    private static void scoreGaussians() {
        GaussianKernels kernels = KernelLoader.load(KernelChoice.AUTO, Reporter.SILENT);
        float[] gaussians = new float[GAUSSIANS * (2 * DIMENSION + 1)];
        float[] block = new float[DIMENSION * kernels.blockFrames()];
        float[] rows = new float[(GAUSSIANS + 1) * kernels.blockFrames()];
        float[] totals = new float[kernels.blockFrames()];
        for (int call = 0; call < CALLS; call++) {
            kernels.scoreGaussians(gaussians, 0, GAUSSIANS, DIMENSION, block, rows);
            kernels.logSumExp(rows, GAUSSIANS, totals, 0);
        }
    }
}
