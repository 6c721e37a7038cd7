package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.training.Buffer;
import java.util.Arrays;

/**
 * Lattice-free MMI (Povey et al., 2016), smoothed with the cross-entropy. Both work on the one output, whose posteriors
 * over priors are the likelihoods, as in decoding. For one thread.
 */
final class LatticeFreeMmi implements Criterion {
    /** The weight of the log likelihoods beside the denominator's bigram. The loss is divided by it. */
    private static final float ACOUSTIC_SCALE = 0.4f;

    /** The weight of the cross-entropy. */
    private static final float SMOOTHING = 0.1f;

    private final Denominator denominator;
    private final float[] logPriors;
    private final Buffer likelihoods = new Buffer();
    private final Buffer frameGradient = new Buffer();
    private final Buffer alphas = new Buffer();

    LatticeFreeMmi(Denominator denominator, float[] logPriors) {
        this.denominator = denominator;
        this.logPriors = logPriors;
    }

    @Override
    public double differentiate(MatrixView logits, int[] labels, Kernels kernels) {
        int states = logits.columns();
        int size = labels.length * states;
        MatrixView scaled = likelihoods.matrix(labels.length, states);
        MatrixView byFrame = frameGradient.matrix(labels.length, states);
        System.arraycopy(logits.values(), 0, scaled.values(), 0, size);
        System.arraycopy(logits.values(), 0, byFrame.values(), 0, size);
        for (int frame = 0; frame < labels.length; frame++) {
            // A factor for a whole frame cancels, so the label's likelihood is made one. That keeps all in range.
            int at = scaled.start(frame);
            kernels.addScaled(scaled.values(), at, -1, logPriors, 0, states);
            float scale = labels[frame] == FrameFile.UNLABELLED ? 0 : ACOUSTIC_SCALE;
            kernels.exp(scaled.values(), at, states, scale, -scale * scaled.get(frame, Math.max(0, labels[frame])));
        }
        double crossEntropy = Criterion.crossEntropy(byFrame, labels, kernels);
        Arrays.fill(logits.values(), 0, size, 0);
        kernels.addScaled(logits.values(), 0, SMOOTHING, byFrame.values(), 0, size);
        double mmi = denominator.addPosteriors(scaled, logits, alphas, kernels)
                - new Numerator(labels).subtractPosteriors(scaled, logits)
                - denominator.logProbability(labels);
        for (int frame = 0; frame < labels.length; frame++) {
            if (labels[frame] == FrameFile.UNLABELLED) {
                Arrays.fill(logits.values(), logits.start(frame), logits.start(frame + 1), 0);
            }
        }
        return mmi / ACOUSTIC_SCALE + SMOOTHING * crossEntropy;
    }
}
