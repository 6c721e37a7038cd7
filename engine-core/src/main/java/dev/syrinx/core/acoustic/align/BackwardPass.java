package dev.syrinx.core.acoustic.align;

import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.unit.UnitGraph;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Posteriors, by walking a trellis backwards. A node's posterior is divided among its predecessors in proportion to
 * their forward scores; with Viterbi, the best predecessor gets all of it. That equals the textbook's alpha times beta,
 * but scores no state again and touches only the few nodes that matter.
 */
final class BackwardPass implements Posteriors {
    /** Probability below this is not followed further. */
    private static final double NEGLIGIBLE = 1e-8;

    private static final float LEAST_LOG_SHARE = (float) Math.log(NEGLIGIBLE);
    private static final double LEAST_REPORTED = 1e-5;
    private static final int USUAL_STATES_PER_FRAME = 3;

    private final Trellis trellis;
    private final TranscriptGraph graph;
    private final Method method;
    private final double[] arcCounts;
    private final double[] shares;
    /** Occupancies, from the last frame to the first. */
    private final IntArrayList frames;

    private final IntArrayList states;
    private final FloatArrayList occupancies;
    /** For each state, the index of its latest occupancy entry. */
    private final int[] latestEntries;

    /** The range of nodes that have a posterior in the row to come. It is far narrower than the forward beam. */
    private int lowest;

    private int highest;

    BackwardPass(Trellis trellis, Method method) {
        this.trellis = trellis;
        this.method = method;
        graph = trellis.graph();
        int entries = USUAL_STATES_PER_FRAME * trellis.frames();
        frames = new IntArrayList(entries);
        states = new IntArrayList(entries);
        occupancies = new FloatArrayList(entries);
        arcCounts = new double[graph.sources.length];
        shares = new double[graph.sources.length];
        latestEntries = new int[1 + Arrays.stream(graph.states).max().orElseThrow()];
        double[] current = new double[graph.states.length];
        double[] earlier = new double[graph.states.length];
        current[graph.end()] = 1;
        lowest = graph.end();
        highest = graph.end();
        for (int row = trellis.frames(); row >= 0; row--) {
            propagateRow(row, current, earlier);
            double[] cleared = current;
            current = earlier;
            earlier = cleared;
        }
    }

    @Override
    public double logLikelihood() {
        return trellis.logLikelihood();
    }

    @Override
    public void forEachState(StateVisitor visitor) {
        for (int i = frames.size() - 1; i >= 0; i--) {
            visitor.visit(frames.getInt(i), states.getInt(i), occupancies.getFloat(i));
        }
    }

    @Override
    public void forEachTransition(TransitionVisitor visitor) {
        for (int arc = 0; arc < arcCounts.length; arc++) {
            if (arcCounts[arc] > 0 && graph.transitions[arc] != UnitGraph.NONE) {
                visitor.visit(graph.transitions[arc], arcCounts[arc]);
            }
        }
    }

    private void propagateRow(int row, double[] current, double[] earlier) {
        for (int node = highest; node >= Math.max(1, lowest); node--) {
            if (current[node] > NEGLIGIBLE && graph.states[node] == UnitGraph.NONE) {
                propagate(node, current[node], row, current);
            }
        }
        int first = lowest;
        int end = highest + 1;
        lowest = Integer.MAX_VALUE;
        highest = -1;
        for (int node = first; node < end; node++) {
            if (current[node] > NEGLIGIBLE && graph.states[node] != UnitGraph.NONE) {
                propagate(node, current[node], row - 1, earlier);
                if (current[node] >= LEAST_REPORTED) {
                    addOccupancy(row - 1, graph.states[node], (float) current[node]);
                }
            }
            current[node] = 0;
        }
    }

    /** Merges the occupancies of a frame's nodes that have the same state. Early in training there are many. */
    private void addOccupancy(int frame, int state, float occupancy) {
        int entry = latestEntries[state];
        if (entry < frames.size() && frames.getInt(entry) == frame && states.getInt(entry) == state) {
            occupancies.set(entry, occupancies.getFloat(entry) + occupancy);
        } else {
            latestEntries[state] = frames.size();
            frames.add(frame);
            states.add(state);
            occupancies.add(occupancy);
        }
    }

    private void propagate(int node, double posterior, int sourceRow, double[] posteriors) {
        int first = graph.firstArcs[node];
        int end = graph.firstArcs[node + 1];
        if (end - first == 1 || method == Method.VITERBI) {
            addPosterior(end - first == 1 ? first : trellis.bestArc(node, sourceRow), posterior, posteriors);
            return;
        }
        float peak = Trellis.IMPOSSIBLE;
        for (int arc = first; arc < end; arc++) {
            float score = trellis.through(arc, sourceRow);
            shares[arc - first] = score;
            peak = score > peak ? score : peak;
        }
        double total = 0;
        for (int i = 0; i < end - first; i++) {
            double logShare = shares[i] - peak;
            shares[i] = logShare == 0 ? 1 : logShare < LEAST_LOG_SHARE ? 0 : Math.exp(logShare);
            total += shares[i];
        }
        double scale = posterior / total;
        for (int arc = first; arc < end; arc++) {
            addPosterior(arc, scale * shares[arc - first], posteriors);
        }
    }

    private void addPosterior(int arc, double posterior, double[] posteriors) {
        if (posterior > 0) {
            int source = graph.sources[arc];
            arcCounts[arc] += posterior;
            posteriors[source] += posterior;
            lowest = Math.min(lowest, source);
            highest = Math.max(highest, source);
        }
    }
}
