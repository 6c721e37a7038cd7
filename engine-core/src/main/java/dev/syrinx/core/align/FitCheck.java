package dev.syrinx.core.align;

import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.core.gmm.PackedMixtures;
import dev.syrinx.core.kernel.GaussianKernels;
import dev.syrinx.core.mute.MuteScores;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/**
 * Notices a transcript that aligns only by force. Where the words are right, the model explains the frames far better
 * than one Gaussian for all sound does. Where silence must swallow untranscribed speech, or the wrong phones must, it
 * explains them worse.
 */
final class FitCheck {
    /** What a frame may fall short of the background for free, as transitions cost about that much. */
    private static final double ALLOWANCE = 1;
    /** The shortfall over one stretch, per feature dimension, at which the transcript is refused. */
    private static final double LIMIT = Double.parseDouble(System.getProperty("fit", "1e9"));

    private final PackedMixtures background;

    FitCheck(Model model, GaussianKernels kernels) {
        background = new PackedMixtures(List.of(pooled(model.mixtures())), kernels);
    }

    /** Throws a {@link SyrinxException} that names the stretch which fits worst, if that is too bad. */
    void verify(Trellis trellis, Features features) {
        StateScores reference = background.score(features);
        BitSet disregarded = MuteScores.affectedFrames(features.timeline());
        double shortfall = 0;
        double worst = 0;
        int start = 0;
        int worstStart = 0;
        int worstEnd = 0;
        for (int frame = disregarded.nextClearBit(0);
                frame < features.frames();
                frame = disregarded.nextClearBit(frame + 1)) {
            shortfall += reference.logLikelihood(0, frame) - trellis.gain(frame) - ALLOWANCE;
            if (shortfall <= 0) {
                shortfall = 0;
                start = frame + 1;
            } else if (shortfall > worst) {
                worst = shortfall;
                worstStart = start;
                worstEnd = frame + 1;
            }
        }
        if (worst > LIMIT * features.dimension()) {
            TimeSpan span = features.timeline().span(worstStart, worstEnd);
            throw new SyrinxException(String.format(
                            Locale.ROOT,
                            "The audio from %.1f to %.1f s does not sound like the transcript. Check for wrong or missing words.",
                            span.startSeconds(),
                            span.endSeconds())
                    + " " + (int) (worst / features.dimension()));
        }
    }

    /** The one Gaussian with the mean and variance of all states together. */
    private static Mixture pooled(List<Mixture> mixtures) {
        int dimension = mixtures.get(0).dimension();
        double[] first = new double[dimension];
        double[] second = new double[dimension];
        double[] within = new double[dimension];
        for (Mixture mixture : mixtures) {
            for (int component = 0; component < mixture.components(); component++) {
                double weight = (double) mixture.weight(component) / mixtures.size();
                for (int d = 0; d < dimension; d++) {
                    double mean = mixture.mean(component, d);
                    first[d] += weight * mean;
                    second[d] += weight * mean * mean;
                    within[d] += weight * mixture.variance(component, d);
                }
            }
        }
        float[] mean = new float[dimension];
        float[] variance = new float[dimension];
        for (int d = 0; d < dimension; d++) {
            mean[d] = (float) first[d];
            variance[d] = (float) (within[d] + Math.max(0, second[d] - first[d] * first[d]));
        }
        return Mixture.gaussian(mean, variance);
    }
}
