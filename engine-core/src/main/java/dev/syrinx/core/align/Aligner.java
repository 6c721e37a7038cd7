package dev.syrinx.core.align;

import dev.syrinx.api.alignment.Alignment;
import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.gmm.PackedMixtures;
import dev.syrinx.core.kernel.GaussianKernels;
import dev.syrinx.core.mute.MuteScores;
import java.util.List;

/** Aligns utterances with one model, widening the beam for those that need it. Thread-safe. */
public final class Aligner {
    /** Log likelihoods spread with the number of dimensions, so beams are given per dimension. */
    private static final List<Float> BEAMS = List.of(3f, 12f, 40f);

    /** Few dimensions do not make transitions and pronunciations any cheaper. */
    private static final int LEAST_DIMENSION = 20;

    private final Model model;
    private final int scale;
    private final PackedMixtures mixtures;
    private final FitCheck fitCheck;

    public Aligner(Model model, GaussianKernels kernels) {
        this.model = model;
        scale = Math.max(LEAST_DIMENSION, model.dimension());
        mixtures = new PackedMixtures(model.mixtures(), kernels);
        fitCheck = new FitCheck(model, kernels, scale);
    }

    /** The best path through the words with these ids, or a {@link SyrinxException} if they do not fit the audio. */
    public Alignment align(int[] words, Features features) {
        return BestPath.of(forward(words, features, Posteriors.Method.VITERBI));
    }

    /** Like {@link #align}, for posteriors. */
    public Posteriors posteriors(int[] words, Features features, Posteriors.Method method) {
        return new BackwardPass(forward(words, features, method), method);
    }

    private Trellis forward(int[] words, Features features, Posteriors.Method method) {
        TranscriptGraph graph = TranscriptGraph.of(words, model);
        StateScores scores = MuteScores.over(mixtures.score(features), features.timeline(), model);
        SyrinxException misfit = null;
        for (float beam : BEAMS) {
            Trellis trellis = new Trellis(graph, scores, method, beam * scale);
            if (trellis.reachesEnd()) {
                try {
                    fitCheck.verify(trellis, features, scores);
                    return trellis;
                } catch (SyrinxException e) {
                    misfit = e;
                }
            } else if (graph.leastFrames() > features.frames()) {
                throw new SyrinxException("The transcript needs at least " + Listing.count(graph.leastFrames(), "frame")
                        + ", and the audio has " + features.frames() + ".");
            }
        }
        throw misfit != null
                ? misfit
                : new SyrinxException(
                        "The transcript does not fit the audio, even with a wide beam. Check that they match.");
    }
}
