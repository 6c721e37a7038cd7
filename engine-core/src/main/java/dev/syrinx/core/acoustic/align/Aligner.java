package dev.syrinx.core.acoustic.align;

import dev.syrinx.api.alignment.Alignment;
import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.acoustic.gmm.GmmScorer;
import dev.syrinx.core.base.kernel.GaussianKernels;
import dev.syrinx.core.features.mute.MuteScores;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Aligns utterances with one model, widening the beam for those that need it. Thread-safe. */
public final class Aligner {
    /** Log likelihoods spread with the number of dimensions, so beams are given per dimension. */
    private static final List<Float> BEAMS = List.of(3f, 12f, 40f);

    /** Few dimensions do not make transitions and pronunciations any cheaper. */
    private static final int LEAST_DIMENSION = 20;

    private final Model model;
    private final List<Float> beams;
    private final int scale;
    private final Function<Features, StateScores> mixtures;
    private final Optional<FitCheck> fitCheck;

    public Aligner(Model model, GaussianKernels kernels) {
        this(model, kernels, true);
    }

    /** Unless it is {@code wary}, it accepts words that fit only by force. */
    public Aligner(Model model, GaussianKernels kernels, boolean wary) {
        this(model, kernels, wary, BEAMS);
    }

    private Aligner(Model model, GaussianKernels kernels, boolean wary, List<Float> beams) {
        this.beams = beams;
        this.model = model;
        scale = scaleOf(model);
        mixtures = GmmScorer.of(model.mixtures(), kernels);
        fitCheck = wary ? Optional.of(new FitCheck(model, kernels, scale)) : Optional.empty();
    }

    /** One that keeps every path, unless the trellis of an utterance would then be too large. */
    public static Aligner unpruned(Model model, GaussianKernels kernels) {
        return new Aligner(model, kernels, true, List.of(Float.POSITIVE_INFINITY, Collections.max(BEAMS)));
    }

    /** The best path through the words with these ids, or a {@link SyrinxException} if they do not fit the audio. */
    public Alignment align(int[] words, Features features) {
        return force(words, features).alignment();
    }

    /** The same, for a caller who wants more of the path. */
    public Forced force(int[] words, Features features) {
        return new Forced(forward(words, features, Posteriors.Method.VITERBI), () -> scores(features));
    }

    /** The best path that keeps each of these phones to its own time. Each counts as a word. */
    public Forced force(List<Transcript.Word> labels, Features features) {
        return new Forced(forward(labels, features, Posteriors.Method.VITERBI), () -> scores(features));
    }

    /** The same for posteriors. */
    public Posteriors posteriors(List<Transcript.Word> labels, Features features, Posteriors.Method method) {
        return new BackwardPass(forward(labels, features, method), method);
    }

    /** The posteriors of the words with these ids. */
    public Posteriors posteriors(int[] words, Features features, Posteriors.Method method) {
        return new BackwardPass(forward(words, features, method), method);
    }

    private Trellis forward(List<Transcript.Word> labels, Features features, Posteriors.Method method) {
        LabelledPhones phones = new LabelledPhones(labels, model.lexicon().phones(), features.timeline());
        TranscriptGraph graph = TranscriptGraph.ofPhones(phones.phones(), model);
        checkLength(graph, features);
        Corridor corridor = Corridor.along(phones, graph, features.frames());
        Trellis trellis = new Trellis(graph, scores(features), method, Float.POSITIVE_INFINITY, corridor);
        if (!trellis.reachesEnd()) {
            throw new SyrinxException("No path keeps to the time labels.");
        }
        return trellis;
    }

    private Trellis forward(int[] words, Features features, Posteriors.Method method) {
        TranscriptGraph graph = TranscriptGraph.of(words, model);
        StateScores scores = scores(features);
        SyrinxException misfit = null;
        for (float beam : beams) {
            Trellis trellis = new Trellis(graph, scores, method, beam * scale, Corridor.OPEN);
            if (trellis.reachesEnd()) {
                try {
                    fitCheck.ifPresent(check -> check.verify(trellis, features, scores));
                    return trellis;
                } catch (SyrinxException e) {
                    misfit = e;
                }
            } else {
                checkLength(graph, features);
            }
        }
        throw misfit != null
                ? misfit
                : new SyrinxException(
                        "The transcript does not fit the audio, even with a wide beam. Check that they match.");
    }

    /** The scores that paths are weighed by. */
    public StateScores scores(Features features) {
        return MuteScores.over(mixtures.apply(features), features.timeline(), model);
    }

    /** The number of dimensions by which beams and thresholds are multiplied. */
    static int scaleOf(Model model) {
        return Math.max(LEAST_DIMENSION, model.dimension());
    }

    private static void checkLength(TranscriptGraph graph, Features features) {
        if (graph.leastFrames() > features.frames()) {
            throw new SyrinxException("The transcript needs at least " + Listing.count(graph.leastFrames(), "frame")
                    + ", and the audio has " + features.frames() + ".");
        }
    }
}
