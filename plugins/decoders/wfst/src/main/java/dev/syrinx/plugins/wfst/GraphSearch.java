package dev.syrinx.plugins.wfst;

import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.SyrinxException;
import java.util.Arrays;

/** A beam search through a {@link Graph}, a frame at a time. It serves one utterance after another, on one thread. */
public final class GraphSearch {
    private static final int BINS = 192;

    /** The most that {@link Beams#minActive} widens the beam by. */
    private static final int WIDEST = 3;

    /** When the count of states sets the beam, new paths get this much more, so that the count is reached again. */
    private static final float BEAM_SLACK = 0.5f;

    /** More passes than this over the arcs without frames mean a cycle of negative cost. */
    private static final int MOST_PASSES = 1000;

    /** So many passes also hand on new rivals, which around a cycle would never end. */
    private static final int RIVAL_PASSES = 3;

    private final Graph graph;
    private final Beams beams;
    private final Weights weights;
    private final Trace trace;
    private final Frontier frontier;
    private final Graph.Arcs arcs;
    private final int[] histogram = new int[BINS];

    private Tokens active = new Tokens();
    private Tokens spare = new Tokens();

    /** By token, its cost when its arcs without frames were last followed. */
    private float[] closedAt = new float[0];

    /**
     * What a search found.
     *
     * @param lattice with transition ids, and the graph's costs as the column {@code lm}. A word need not stand on its
     *     own frames.
     * @param complete false if no path reached the end of a sentence
     */
    public record Result(Lattice lattice, boolean complete) {}

    /** The LM scale of the weights is the inverse of Kaldi's acoustic scale, and must be positive. */
    public GraphSearch(Graph graph, int pdfs, Beams beams, Weights weights) {
        this.graph = graph;
        this.beams = beams;
        this.weights = weights;
        trace = new Trace((float) beams.latticeBeam());
        frontier = new Frontier(
                trace, pdfs, (float) (1 / weights.lmScale()), (float) (-weights.wordPenalty() / weights.lmScale()));
        arcs = graph.arcsFor(frontier);
        restart();
    }

    /** Forgets all frames. */
    public void restart() {
        trace.clear();
        frontier.fill(active, (float) (WIDEST * beams.beam()));
        frontier.start(Tokens.key(graph.startState(), graph.startHistory()));
        followEpsilons();
    }

    /** Takes one frame, whose log likelihoods by pdf begin at an offset. */
    public void advance(float[] logLikelihoods, int offset) {
        frontier.hear(logLikelihoods, offset);
        advance();
    }

    /** Takes all frames of some scores. */
    public void advance(StateScores scores) {
        for (int frame = 0; frame < scores.frames(); frame++) {
            frontier.hear(scores, frame);
            advance();
        }
    }

    private void advance() {
        Tokens from = active;
        int best = best();
        float least = from.costs[best];
        float width = width(least);
        frontier.fill(spare, width == (float) beams.beam() ? width : width + BEAM_SLACK);
        // The best token goes first, since it sets a tight cutoff for the others.
        follow(from, best, 0, true);
        for (int token = 0; token < from.size; token++) {
            if (from.costs[token] - least <= width && token != best) {
                follow(from, token, from.costs[token] - least, true);
            }
        }
        if (spare.size == 0) {
            throw new SyrinxException(
                    "No path of " + graph.file() + " is as long as the audio, or the model's scores are not numbers.");
        }
        active = spare;
        spare = from;
        followEpsilons();
        if (trace.isFull()) {
            trace.collect(active);
        }
    }

    private void follow(Tokens tokens, int token, float cost, boolean emitting) {
        frontier.leave(tokens, token, cost);
        arcs.follow(tokens.state(token), tokens.history(token), tokens.lookAheads[token], emitting);
    }

    /** Goes through the tokens, new ones included, and again from the first that has changed since its turn. */
    private void followEpsilons() {
        Tokens tokens = active;
        int seen = 0;
        for (int first = 0, passes = 0; first < tokens.size; first = frontier.takeChanged()) {
            if (passes++ == MOST_PASSES) {
                throw new FatalException(
                        graph.file() + " has a cycle without frames whose cost is negative. Make it again.");
            }
            frontier.takeChanged();
            for (int token = first; token < tokens.size; token++) {
                if (closedAt.length < tokens.size) {
                    closedAt = Arrays.copyOf(closedAt, 2 * tokens.size);
                }
                float cost = tokens.costs[token];
                boolean newRival = passes <= RIVAL_PASSES && trace.beam > 0 && tokens.nodes[token] == Links.NONE;
                boolean fresh = token >= seen || cost < closedAt[token] || newRival;
                closedAt[token] = cost;
                if (fresh && cost < frontier.cutoff() && graph.hasEpsilons(tokens.state(token))) {
                    follow(tokens, token, cost, false);
                }
            }
            seen = tokens.size;
        }
    }

    private int best() {
        float[] costs = active.costs;
        int best = 0;
        for (int token = 1; token < active.size; token++) {
            best = costs[token] < costs[best] ? token : best;
        }
        return best;
    }

    /** The beam, made narrower or wider to keep the count of tokens within its bounds. */
    private float width(float least) {
        float beam = (float) beams.beam();
        float binsPerCost = BINS / (WIDEST * beam);
        Arrays.fill(histogram, 0);
        for (int token = 0; token < active.size; token++) {
            histogram[Math.min(BINS - 1, (int) ((active.costs[token] - least) * binsPerCost))]++;
        }
        int count = 0;
        for (int bin = 1; bin < BINS; bin++) {
            count += histogram[bin - 1];
            if (count >= beams.maxActive() || (bin >= BINS / WIDEST && count >= beams.minActive())) {
                return bin == BINS / WIDEST ? beam : bin / binsPerCost;
            }
        }
        return WIDEST * beam;
    }

    /** The best path so far, which need not be at the end of a word. */
    public Lattice partial(String id, FrameClock clock) {
        return new Traceback(trace.links, graph, weights).bestPath(id, trace.nodeOf(active, best()), clock);
    }

    /** Ends the utterance, and restarts. */
    public Result finish(String id, FrameClock clock) {
        boolean complete = end(true);
        if (!complete) {
            end(false);
        }
        trace.collect(spare);
        Traceback traceback = new Traceback(trace.links, graph, weights);
        Lattice lattice = trace.beam > 0
                ? traceback.lattice(id, spare.nodes[0], trace.beam, clock)
                : traceback.bestPath(id, spare.nodes[0], clock);
        restart();
        return new Result(lattice, complete);
    }

    /** Joins the tokens that are final, or else all, in one. Tells whether there were any. */
    private boolean end(boolean finalOnly) {
        frontier.fill(spare, Float.POSITIVE_INFINITY);
        for (int token = 0; token < active.size; token++) {
            float cost = finalOnly
                    ? graph.finalCost(active.state(token), active.history(token)) - active.lookAheads[token]
                    : 0;
            if (cost < Float.POSITIVE_INFINITY) {
                frontier.leave(active, token, active.costs[token]);
                frontier.reach(0, 0, 0, 0, cost, 0);
            }
        }
        return spare.size > 0;
    }
}
