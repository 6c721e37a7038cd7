package dev.syrinx.core.base.model;

import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.unit.PhoneContext;
import dev.syrinx.api.unit.UnitGraph;
import dev.syrinx.api.unit.UnitModel;
import java.nio.file.Path;
import java.util.function.Function;

/**
 * The graphs of a unit model from a file, which may name only the states and transitions that the file has. There are
 * too many contexts to try at loading, so each graph is checked when it is first asked for.
 */
record CheckedGraphs(Path file, UnitModel units, int states, int transitions)
        implements Function<PhoneContext, UnitGraph> {
    /** Far above any bonus that a unit model gives, and far below what would overflow in a sum. */
    static final float MAX_LOG_WEIGHT = 1e6f;

    @Override
    public UnitGraph apply(PhoneContext context) {
        UnitGraph graph;
        try {
            graph = units.graph(context);
        } catch (RuntimeException e) {
            FatalException failure = damaged();
            failure.initCause(e);
            throw failure;
        }
        if (!fits(graph)) {
            throw damaged();
        }
        return graph;
    }

    private boolean fits(UnitGraph graph) {
        boolean fits = true;
        for (int node = 0; node < graph.nodes(); node++) {
            fits &= isNoneOrBelow(graph.state(node), states);
        }
        for (int arc = 0; arc < graph.firstArc(graph.nodes()); arc++) {
            fits &= isNoneOrBelow(graph.transition(arc), transitions) && graph.logWeight(arc) <= MAX_LOG_WEIGHT;
        }
        return fits;
    }

    private static boolean isNoneOrBelow(int number, int count) {
        return number >= UnitGraph.NONE && number < count;
    }

    private FatalException damaged() {
        return new FatalException("The model " + file + " is damaged: its '" + units.format()
                + "' units do not fit its phones, states or transitions. Copy it again, or train it again.");
    }
}
