package dev.syrinx.core.acoustic.scoring;

import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Scorer;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.features.mute.MuteScores;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/** Applies {@link MuteScores} to live scores, which may be those of earlier frames than the ones just given. */
final class LiveMuteScores implements Scorer.Live {
    private final Scorer.Live scorer;
    private final Model model;

    /** The centres of the frames that have no scores yet. */
    private final DoubleArrayList waiting = new DoubleArrayList();

    LiveMuteScores(Scorer.Live scorer, Model model) {
        this.scorer = scorer;
        this.model = model;
    }

    @Override
    public StateScores accept(Features block, boolean last) {
        for (int frame = 0; frame < block.frames(); frame++) {
            waiting.add(block.timeline().centreSeconds(frame));
        }
        StateScores scores = scorer.accept(block, last);
        double[] centres = Arrays.copyOf(waiting.elements(), scores.frames());
        waiting.removeElements(0, centres.length);
        return MuteScores.over(scores, block.timeline().withCentres(centres), model);
    }
}
