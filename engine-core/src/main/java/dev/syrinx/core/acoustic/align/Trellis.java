package dev.syrinx.core.acoustic.align;

import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.model.StateScores;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.Arrays;

/**
 * The forward pass over a transcript's graph, summing paths or keeping the best.
 *
 * <p>Row t holds each node's log score after t frames. Only the window from the first to the last node within the beam
 * is stored, so time and memory are linear in the length of the utterance. Scores are relative to the best of their
 * row, which keeps floats exact enough however long the utterance.
 */
final class Trellis {
    static final float IMPOSSIBLE = Float.NEGATIVE_INFINITY;

    /** 256 MB. An hour of speech that fits its transcript takes a quarter of this. */
    private static final int MAX_CELLS = 1 << 26;

    private final TranscriptGraph graph;
    private final boolean summing;
    private final float beam;
    private final NodeBounds bounds;
    private final FloatArrayList cells;
    private final int[] rowStarts;
    private final int[] firstNodes;
    /** What each frame added to the best score. */
    private final float[] gains;

    private final int[] bestNodes;
    private float[] previous;
    private float[] current;
    /** The nodes that the latest row leads to. */
    private int low;

    private int high;
    private int rows;

    Trellis(TranscriptGraph graph, StateScores scores, Posteriors.Method method, float beam, NodeBounds bounds) {
        this.bounds = bounds;
        this.graph = graph;
        this.beam = beam;
        summing = method == Posteriors.Method.BAUM_WELCH;
        int frames = scores.frames();
        cells = new FloatArrayList(Math.min(MAX_CELLS / 16, frames) * 16);
        rowStarts = new int[frames + 2];
        firstNodes = new int[frames + 1];
        gains = new float[frames];
        bestNodes = new int[frames];
        previous = new float[graph.states.length];
        Arrays.fill(previous, IMPOSSIBLE);
        current = previous.clone();
        current[0] = 0;
        high = graph.highestTargets[0];
        finishRow(0, 0);
        for (int frame = 0; frame < frames && low <= high && cells.size() < MAX_CELLS; frame++) {
            advance(scores, frame);
        }
    }

    TranscriptGraph graph() {
        return graph;
    }

    float beam() {
        return beam;
    }

    int frames() {
        return gains.length;
    }

    /** Whether a path within the beam takes all the frames and ends where the transcript does. */
    boolean reachesEnd() {
        return rows == frames() + 1 && score(frames(), graph.end()) > IMPOSSIBLE;
    }

    /** Whether some path takes all the frames, wherever it ends. */
    boolean survives() {
        return rows == frames() + 1 && gains[frames() - 1] > IMPOSSIBLE;
    }

    double logLikelihood() {
        return logLikelihood(graph.end());
    }

    /** The log likelihood of the paths that are at a node after the last frame. */
    double logLikelihood(int node) {
        double total = score(frames(), node);
        for (float gain : gains) {
            total += gain;
        }
        return total;
    }

    float gain(int frame) {
        return gains[frame];
    }

    /** The node at which the best path up to a frame emitted it. */
    int bestNode(int frame) {
        return bestNodes[frame];
    }

    /** The score of the paths that enter a node over an arc, in the row of the arc's source. */
    float through(int arc, int row) {
        return score(row, graph.sources[arc]) + graph.logWeights[arc];
    }

    int firstNode(int row) {
        return firstNodes[row];
    }

    int endNode(int row) {
        return firstNodes[row] + rowStarts[row + 1] - rowStarts[row];
    }

    private float score(int row, int node) {
        return node < firstNode(row) || node >= endNode(row)
                ? IMPOSSIBLE
                : cells.getFloat(rowStarts[row] + node - firstNodes[row]);
    }

    private void advance(StateScores scores, int frame) {
        int[] states = graph.states;
        int first = Math.max(low, bounds.firstNode(frame));
        int last = Math.min(high, bounds.lastNode(frame));
        float[] row = current;
        float best = IMPOSSIBLE;
        for (int at = graph.emittingBefore(first), end = graph.emittingBefore(last + 1); at < end; at++) {
            int node = graph.emittingNodes[at];
            float score = gather(node, previous);
            if (score > IMPOSSIBLE) {
                score += scores.logLikelihood(states[node], frame);
                if (score > best) {
                    best = score;
                    bestNodes[frame] = node;
                }
            }
            row[node] = score;
        }
        gains[frame] = best;
        low = states.length;
        high = -1;
        int firstAlive = states.length;
        int lastAlive = -1;
        for (int at = graph.emittingBefore(first), end = graph.emittingBefore(last + 1); at < end; at++) {
            int node = graph.emittingNodes[at];
            float score = row[node] - best;
            if (score > -beam) {
                firstAlive = Math.min(firstAlive, node);
                lastAlive = node;
                reachFrom(node);
            }
            row[node] = score > -beam ? score : IMPOSSIBLE;
        }
        finishRow(firstAlive, lastAlive);
    }

    /** Passes scores on to the non-emitting nodes, stores the row, and makes it the previous one. */
    private void finishRow(int firstAlive, int lastAlive) {
        int first = firstAlive;
        int last = lastAlive;
        int[] nulls = graph.nonEmittingNodes;
        int from = Math.max(1, low);
        for (int at = from - graph.emittingBefore(from); at < nulls.length && nulls[at] <= high; at++) {
            int node = nulls[at];
            float score = gather(node, current);
            // Pruning these hardly matters, except that it ends a long run of nodes that take no frame.
            if (score > -1.25f * beam) {
                current[node] = score;
                first = Math.min(first, node);
                last = Math.max(last, node);
                reachFrom(node);
            }
        }
        if (first <= last) {
            firstNodes[rows] = first;
            cells.addElements(cells.size(), current, first, last + 1 - first);
        }
        rowStarts[rows + 1] = cells.size();
        if (rows > 0) {
            Arrays.fill(previous, firstNode(rows - 1), endNode(rows - 1), IMPOSSIBLE);
        }
        rows++;
        float[] cleared = previous;
        previous = current;
        current = cleared;
    }

    private void reachFrom(int node) {
        low = Math.min(low, graph.lowestTargets[node]);
        high = Math.max(high, graph.highestTargets[node]);
    }

    private float gather(int node, float[] row) {
        int arc = graph.firstArcs[node];
        int end = graph.firstArcs[node + 1];
        if (arc == end) {
            return IMPOSSIBLE;
        }
        float total = row[graph.sources[arc]] + graph.logWeights[arc];
        // Most nodes have two arcs, and a loop costs more to enter than one of them does.
        if (++arc < end) {
            total = join(total, row[graph.sources[arc]] + graph.logWeights[arc]);
            while (++arc < end) {
                total = join(total, row[graph.sources[arc]] + graph.logWeights[arc]);
            }
        }
        return total;
    }

    private float join(float a, float b) {
        return summing ? LogAdd.of(a, b) : Math.max(a, b);
    }

    /** The arc by which the best path enters a node; the first of equals. */
    int bestArc(int node, int sourceRow) {
        int best = graph.firstArcs[node];
        float bestScore = through(best, sourceRow);
        for (int arc = best + 1; arc < graph.firstArcs[node + 1]; arc++) {
            float score = through(arc, sourceRow);
            if (score > bestScore) {
                best = arc;
                bestScore = score;
            }
        }
        return best;
    }
}
