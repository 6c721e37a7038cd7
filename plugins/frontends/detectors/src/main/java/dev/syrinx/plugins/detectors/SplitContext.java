package dev.syrinx.plugins.detectors;

import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.plugins.signal.CosineTransform;
import dev.syrinx.plugins.signal.WindowShape;
import java.util.Arrays;

/**
 * Weights the frames around each by a Hamming window, and takes an orthonormal cosine transform over time of each half.
 * Both halves hold the centre frame, and the first and last frames are repeated beyond the ends. Term k of band b is at
 * {@code (side * coefficients + k) * bands + b}, where the left side is 0.
 */
final class SplitContext implements Processor.Local {
    private final int context;
    private final int span;
    private final int terms;
    private final Kernels kernels;

    /** Terms by frames, window included. A term is zero over the other side's frames. */
    private final float[] basis;

    SplitContext(int context, int coefficients, Kernels kernels) {
        this.context = context;
        this.kernels = kernels;
        span = 2 * context + 1;
        terms = 2 * coefficients;
        basis = new float[terms * span];
        double[] window = WindowShape.HAMMING.weights(span);
        double[] gains = new double[coefficients];
        Arrays.setAll(gains, k -> k == 0 ? Math.sqrt(0.5) : 1);
        CosineTransform cosines = new CosineTransform(context + 1, gains);
        for (int n = 0; n <= context; n++) {
            double[] impulse = new double[context + 1];
            impulse[n] = 1;
            for (int k = 0; k < coefficients; k++) {
                double cosine = cosines.term(k, impulse);
                basis[k * span + n] = (float) (cosine * window[n]);
                basis[(coefficients + k) * span + context + n] = (float) (cosine * window[context + n]);
            }
        }
    }

    @Override
    public int reach() {
        return context;
    }

    @Override
    public Features apply(Features features, Speaker speaker) {
        int bands = features.dimension();
        int last = features.frames() - 1;
        float[] neighbours = new float[span * bands];
        float[] vector = new float[terms * bands];
        float[] values = new float[Math.multiplyExact(features.frames(), vector.length)];
        for (int frame = 0; frame <= last; frame++) {
            for (int n = 0; n < span; n++) {
                int source = Math.min(last, Math.max(0, frame - context + n));
                System.arraycopy(features.values(), source * bands, neighbours, n * bands, bands);
            }
            kernels.multiply(basis, neighbours, vector, terms, span, bands);
            System.arraycopy(vector, 0, values, frame * vector.length, vector.length);
        }
        return new Features(values, vector.length, features.timeline());
    }
}
