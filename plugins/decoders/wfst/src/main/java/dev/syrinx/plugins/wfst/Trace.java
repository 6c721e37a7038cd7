package dev.syrinx.plugins.wfst;

import java.util.Arrays;

/**
 * The paths of a search so far. A node is a token that a path went on from. It is stored as the links into it: first
 * the best, whose index names the node, and then its rivals. Every link comes after its source.
 */
final class Trace {
    private static final int LEAST_COLLECTED = 1 << 16;

    /** A link's cost is how much worse it is than its node's best, and its group is its node. */
    final Links links = new Links();

    final float beam;

    private int limit = LEAST_COLLECTED;
    private float[] slack = new float[0];
    private int[] survivors = new int[0];
    private int[] moved = new int[0];

    Trace(float beam) {
        this.beam = beam;
    }

    void clear() {
        links.truncate(0);
        limit = LEAST_COLLECTED;
    }

    /** The node of a token, which is added if it has none. */
    int nodeOf(Tokens tokens, int token) {
        if (tokens.nodes[token] == Links.NONE) {
            Links own = tokens.links;
            int best = tokens.firstLinks[token];
            int node = links.size();
            for (int link = best; link != Links.NONE; link = own.group(link)) {
                float behind = own.cost(link) - own.cost(best);
                if (link == best || behind < beam) {
                    int added = links.add();
                    links.copy(added, own, link, own.source(link));
                    links.place(added, behind, node);
                }
            }
            tokens.nodes[token] = node;
        }
        return tokens.nodes[token];
    }

    boolean isFull() {
        return links.size() > limit;
    }

    /** Drops the links that lie on no path to one of the tokens within the beam of that token's best. */
    void collect(Tokens tokens) {
        for (int token = 0; token < tokens.size; token++) {
            nodeOf(tokens, token);
        }
        int size = links.size();
        if (slack.length < size) {
            slack = new float[size + size / 4];
            survivors = new int[slack.length];
            moved = new int[slack.length];
        }
        Arrays.fill(slack, 0, size, -1);
        for (int token = 0; token < tokens.size; token++) {
            slack[tokens.nodes[token]] = beam;
        }
        int kept = markAndCount(size);
        for (int index = size - kept, to = 0; index < size; index++, to++) {
            int link = survivors[index];
            moved[link] = to;
            int source = links.source(link);
            float behind = links.cost(link);
            int node = moved[links.group(link)];
            links.copy(to, links, link, source == Links.NONE ? source : moved[source]);
            links.place(to, behind, node);
        }
        for (int token = 0; token < tokens.size; token++) {
            tokens.nodes[token] = moved[tokens.nodes[token]];
        }
        links.truncate(kept);
        limit = Math.max(LEAST_COLLECTED, 3 * kept);
    }

    /** Passes the slack backwards, and lists the links that have some at the end of {@code survivors}, rising. */
    private int markAndCount(int size) {
        int kept = 0;
        for (int link = size - 1; link >= 0; link--) {
            float left = slack[links.group(link)] - links.cost(link);
            if (left >= 0) {
                kept++;
                survivors[size - kept] = link;
                int source = links.source(link);
                if (source != Links.NONE && left > slack[source]) {
                    slack[source] = left;
                }
            }
        }
        return kept;
    }
}
