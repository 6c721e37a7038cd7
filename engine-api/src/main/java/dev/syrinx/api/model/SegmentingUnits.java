package dev.syrinx.api.model;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.stability.Experimental;
import dev.syrinx.api.unit.UnitModel;
import java.util.List;

/** A unit model whose units were found by cutting speech into segments, and which can cut and name any speech so. */
@Experimental
public interface SegmentingUnits extends UnitModel {
    /** What it cuts, which need not be what the model's mixtures see. */
    FrontEnd frontEnd();

    /** The segments of an utterance, in order and without gaps, each with its time and the name of its unit. */
    List<Transcript.Word> segment(Utterance utterance, Features features);
}
