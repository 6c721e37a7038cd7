package dev.syrinx.api.alignment;

import dev.syrinx.api.unit.PhoneContext;
import dev.syrinx.api.unit.UnitGraph;
import java.util.List;

/** The best path through a transcript's graph. Immutable, given that nobody changes the array handed in. */
public final class Alignment {
    /** The word index of an optional pause. */
    public static final int PAUSE = -1;

    private final List<Phone> phones;
    private final int[] nodes;
    private final double logLikelihood;

    /**
     * One phone on the path. It takes the frames from {@code startFrame} up to but excluding {@code endFrame}: none, if
     * its graph was passed from entry to exit.
     *
     * @param word the position of its word in the transcript, or {@link #PAUSE}
     */
    public record Phone(PhoneContext context, UnitGraph graph, int word, int startFrame, int endFrame) {}

    /** Takes, for each frame, the node that emitted it within its phone's graph. */
    public Alignment(List<Phone> phones, int[] nodes, double logLikelihood) {
        this.phones = List.copyOf(phones);
        this.nodes = nodes;
        this.logLikelihood = logLikelihood;
    }

    /** The phones in order. Together they cover every frame. */
    public List<Phone> phones() {
        return phones;
    }

    /** The node of its phone's graph that emitted a frame. */
    public int node(int frame) {
        return nodes[frame];
    }

    /** The path's natural log score: states, arcs, pronunciations and pauses. */
    public double logLikelihood() {
        return logLikelihood;
    }
}
