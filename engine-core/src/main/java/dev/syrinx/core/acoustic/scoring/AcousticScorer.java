package dev.syrinx.core.acoustic.scoring;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.model.AcousticScores;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Scorer;
import dev.syrinx.api.model.ScorerExtension;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.api.signal.Timeline;
import dev.syrinx.core.features.mute.MuteScores;
import java.util.Optional;

/** Runs a model's scorer for decoding, aligning, training and rescoring. Thread-safe. */
public final class AcousticScorer {
    private final Model model;
    private final String name;
    private final Scorer scorer;

    /** Uses the scorer that the model names. */
    public AcousticScorer(Model model, Services services) {
        this(model.scorer().spec(), model, services);
    }

    public AcousticScorer(Spec spec, Model model, Services services) {
        Configured<ScorerExtension> configured = services.configure(ScorerExtension.class, spec);
        this.model = model;
        name = (spec.equals(DecodingPlan.MODEL_SCORER) ? model.scorer().spec() : spec).name();
        scorer = configured.extension().create(configured.options(), model, services);
    }

    public AcousticScores score(String id, Features features, Speaker speaker) {
        Features scored = atScoredFrames(features);
        StateScores scores = scorer.score(id, features, speaker);
        if (scores.frames() != scored.frames()) {
            throw new FatalException("The scorer '" + name + "' gave " + Listing.count(scores.frames(), "frame")
                    + " for " + id + ", and its timeline has " + scored.frames()
                    + ". A scorer that changes the frame rate must override Scorer.timeline.");
        }
        return new AcousticScores(MuteScores.over(scores, scored.timeline(), model), scored);
    }

    /** See {@link Scorer#begin}. */
    public Optional<Scorer.Live> begin() {
        return scorer.begin().map(scores -> new LiveMuteScores(scores, model));
    }

    /** How many frames the scorer gives for these features. */
    public int frames(Features features) {
        return scorer.timeline(features.timeline()).frames();
    }

    /** Returns the frame nearest in time to each frame that the scorer gives. */
    public Features atScoredFrames(Features features) {
        Timeline input = features.timeline();
        Timeline output = scorer.timeline(input);
        if (output.equals(input)) {
            return features;
        }
        if (output.frames() == 0) {
            throw new SyrinxException(
                    "Its " + Listing.count(input.frames(), "frame") + " are too few for the scorer '" + name + "'.");
        }
        int dimension = features.dimension();
        float[] values = new float[output.frames() * dimension];
        for (int frame = 0; frame < output.frames(); frame++) {
            System.arraycopy(
                    features.values(),
                    nearest(input, output.centreSeconds(frame)) * dimension,
                    values,
                    frame * dimension,
                    dimension);
        }
        return new Features(values, dimension, output.withMuteSpans(input.muteSpans()));
    }

    private static int nearest(Timeline timeline, double seconds) {
        int after = Math.min(timeline.firstFrameFrom(seconds), timeline.frames() - 1);
        return after > 0 && seconds < timeline.span(after, after).startSeconds() ? after - 1 : after;
    }
}
