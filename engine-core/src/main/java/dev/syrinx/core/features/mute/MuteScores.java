package dev.syrinx.core.features.mute;

import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.api.signal.Timeline;
import dev.syrinx.api.unit.PhoneContext;
import dev.syrinx.api.unit.UnitGraph;
import java.util.BitSet;

/**
 * Overrides the scores in digital silence. Mute frames favour the silence states. The frames beside them, whose windows
 * overlap the drop in level, score the same in every state.
 */
public final class MuteScores implements StateScores {
    /** How far the windows and derivatives of usual front ends reach. */
    private static final double REACH_SECONDS = 0.05;
    /** Finite, so that a word with a dropout in it can still be aligned. */
    private static final float NOT_SILENCE = -10;

    private final StateScores scores;
    private final Timeline timeline;
    private final BitSet affected;
    private final BitSet silenceStates = new BitSet();

    private MuteScores(StateScores scores, Timeline timeline, UnitGraph silence) {
        this.scores = scores;
        this.timeline = timeline;
        affected = affectedFrames(timeline);
        silence.states().forEach(silenceStates::set);
    }

    /** Wraps the scores if the utterance has digital silence. */
    public static StateScores over(StateScores scores, Timeline timeline, Model model) {
        return timeline.muteSpans().isEmpty()
                ? scores
                : new MuteScores(scores, timeline, model.units().graph(PhoneContext.SILENCE));
    }

    /** The frames whose features are disregarded, and so must not be learned from. */
    public static BitSet affectedFrames(Timeline timeline) {
        BitSet frames = new BitSet();
        for (TimeSpan span : timeline.muteSpans()) {
            frames.set(
                    timeline.firstFrameFrom(span.startSeconds() - REACH_SECONDS),
                    timeline.firstFrameFrom(span.endSeconds() + REACH_SECONDS));
        }
        return frames;
    }

    @Override
    public int frames() {
        return scores.frames();
    }

    @Override
    public float logLikelihood(int state, int frame) {
        if (!affected.get(frame)) {
            return scores.logLikelihood(state, frame);
        }
        return timeline.isMute(frame) && !silenceStates.get(state) ? NOT_SILENCE : 0;
    }

    @Override
    public void copy(int frame, int[] states, float[] into) {
        if (affected.get(frame)) {
            StateScores.super.copy(frame, states, into);
        } else {
            scores.copy(frame, states, into);
        }
    }
}
