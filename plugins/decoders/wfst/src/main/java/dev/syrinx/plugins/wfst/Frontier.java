package dev.syrinx.plugins.wfst;

import dev.syrinx.api.model.StateScores;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes the arcs that a {@link Graph} follows from one token at a time, and makes the next frame's tokens of them. */
final class Frontier {
    private final Trace trace;
    private final float wordCost;
    private final float acousticScale;

    /** By pdf; NaN where {@code lazy} has yet to be asked. */
    private final float[] acousticCosts;

    private @Nullable StateScores lazy;
    private int frame;

    private Tokens into = new Tokens();
    private float beam;
    private float cutoff;

    private Tokens from = into;
    private int source;
    private float sourceCost;
    private int sourceHash;

    /** The lowest token that has got a new link since {@link #takeChanged} was called. */
    private int changed;

    Frontier(Trace trace, int pdfs, float acousticScale, float wordCost) {
        this.trace = trace;
        this.acousticScale = acousticScale;
        this.wordCost = wordCost;
        acousticCosts = new float[pdfs];
    }

    void hear(float[] logLikelihoods, int offset) {
        System.arraycopy(logLikelihoods, offset, acousticCosts, 0, acousticCosts.length);
        float factor = -acousticScale;
        for (int pdf = 0; pdf < acousticCosts.length; pdf++) {
            acousticCosts[pdf] *= factor;
        }
        lazy = null;
    }

    void hear(StateScores scores, int at) {
        Arrays.fill(acousticCosts, Float.NaN);
        lazy = scores;
        frame = at;
    }

    float acousticCost(int pdf) {
        float cost = acousticCosts[pdf];
        return cost <= Float.POSITIVE_INFINITY ? cost : ask(pdf);
    }

    private float ask(int pdf) {
        acousticCosts[pdf] = lazy == null ? Float.POSITIVE_INFINITY : -acousticScale * lazy.logLikelihood(pdf, frame);
        return acousticCosts[pdf];
    }

    /** Empties some tokens, and fills them from now on with the paths that come within a beam of the best. */
    void fill(Tokens tokens, float width) {
        into = tokens;
        into.clear();
        beam = width;
        cutoff = Float.POSITIVE_INFINITY;
    }

    /** Puts a first token at a place. */
    void start(long key) {
        int token = into.find(key, 0);
        int link = into.links.add();
        into.links.set(link, Links.NONE, 0, 0, 0, 0, 0);
        into.links.place(link, 0, Links.NONE);
        into.costs[token] = 0;
        into.firstLinks[token] = link;
        into.nodes[token] = Links.NONE;
        cutoff = beam;
    }

    /** Names the token that the next arcs leave, and what its path costs. */
    void leave(Tokens tokens, int token, float cost) {
        from = tokens;
        source = token;
        sourceCost = cost;
        sourceHash = tokens.links.hash(tokens.firstLinks[token]);
    }

    /** An arc must cost less than this to be of use. */
    float room() {
        return cutoff - sourceCost;
    }

    float cutoff() {
        return cutoff;
    }

    int takeChanged() {
        int lowest = changed;
        changed = Integer.MAX_VALUE;
        return lowest;
    }

    /** Follows an arc that there is {@link #room} for. Of two paths into a place, the worse may be kept as a rival. */
    void reach(long key, float lookAhead, int id, int word, float graph, float acoustic) {
        float cost = sourceCost + graph + acoustic + (word == 0 ? 0 : wordCost);
        int hash = word == 0 ? sourceHash : sourceHash * Links.HASH_BASE + word;
        Tokens tokens = into;
        Links links = tokens.links;
        int token = tokens.find(key, lookAhead);
        int best = tokens.firstLinks[token];
        float behind = cost - tokens.costs[token];
        boolean rivals = best != Links.NONE && Math.abs(behind) < trace.beam;
        if (behind >= 0 && !rivals) {
            return;
        }
        int node = trace.nodeOf(from, source);
        int link = rivals || best == Links.NONE ? links.add() : best;
        links.set(link, node, id, word, graph, acoustic, hash);
        tokens.nodes[token] = Links.NONE;
        changed = Math.min(changed, token);
        if (behind >= 0) {
            links.place(link, cost, links.group(best));
            links.place(best, tokens.costs[token], link);
            return;
        }
        links.place(link, cost, link == best ? links.group(best) : best);
        tokens.firstLinks[token] = link;
        tokens.costs[token] = cost;

        if (cost + beam < cutoff) {
            cutoff = cost + beam;
        }
    }
}
