package dev.syrinx.plugins.tree;

import dev.syrinx.api.model.Pauses;

/**
 * What it costs to pause or not, as natural logs. A pause after a word may turn out to lie between words or at the end,
 * so it is entered at the higher of the two weights, and the difference is paid on leaving.
 */
record PauseWeights(Pauses pauses) {
    /** For a pause after a boundary of this kind. */
    double toPause(Traces.Boundary from) {
        return Math.log(from == Traces.Boundary.START ? pauses.atEdges() : higher());
    }

    double toWord(Traces.Boundary from) {
        return switch (from) {
            case START -> Math.log1p(-pauses.atEdges());
            case WORD -> Math.log1p(-pauses.betweenWords());
            case LEADING_PAUSE, CUT -> 0;
            case PAUSE -> Math.log(pauses.betweenWords() / higher());
        };
    }

    double toEnd(Traces.Boundary from) {
        return switch (from) {
            case START, WORD -> Math.log1p(-pauses.atEdges());
            case LEADING_PAUSE, CUT -> 0;
            case PAUSE -> Math.log(pauses.atEdges() / higher());
        };
    }

    private double higher() {
        return Math.max(pauses.atEdges(), pauses.betweenWords());
    }
}
