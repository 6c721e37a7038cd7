package dev.syrinx.api.frontend;

import dev.syrinx.api.signal.Features;
import java.util.List;

/** The training features that reach a stage. They are read from disk each time they are walked, in a fixed order. */
@FunctionalInterface
public interface FittingData {
    /** The utterances of each speaker. One whose speaker is not known is a group of its own. */
    List<Iterable<Features>> bySpeaker();
}
