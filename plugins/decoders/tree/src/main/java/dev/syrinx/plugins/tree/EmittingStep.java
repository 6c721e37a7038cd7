package dev.syrinx.plugins.tree;

import static dev.syrinx.plugins.tree.AcousticLookAhead.PERSISTENCE;
import static dev.syrinx.plugins.tree.Network.AHEAD;
import static dev.syrinx.plugins.tree.Network.ARCS;
import static dev.syrinx.plugins.tree.Network.ARC_SIZE;
import static dev.syrinx.plugins.tree.Network.FORK;
import static dev.syrinx.plugins.tree.Network.NULL_ARCS;
import static dev.syrinx.plugins.tree.Network.SAME_FORK;
import static dev.syrinx.plugins.tree.Network.STATE;
import static dev.syrinx.plugins.tree.Network.TARGET;
import static dev.syrinx.plugins.tree.Network.WEIGHT;

import java.util.Arrays;
import java.util.List;

/**
 * The inner loop of the search: propagates tokens along emitting arcs and adds the acoustic score of the next frame
 * (Kaldi's {@code ProcessEmitting}). A path is scored before its token is created, so most pruned paths never allocate
 * one. Not thread-safe.
 */
final class EmittingStep {
    private static final float IMPOSSIBLE = Float.NEGATIVE_INFINITY;
    private static final int BINS = 256;
    /**
     * The most that the beam widens while few tokens are active. A wide beam is cheap then, and clear speech needs one
     * because its scores lie far apart.
     */
    private static final float MAX_BEAM_FACTOR = 3;

    private final Network.View network;
    private final AcousticLookAhead acoustics;
    private final Pruning pruning;
    private final int[] histogram = new int[BINS + 1];
    private Tokens active = new Tokens();
    private Tokens next = new Tokens();
    /** The absolute score of the best token. Token scores are relative to it. */
    private double offset;
    /**
     * The adaptive beam: narrower while more than max-active tokens are within it, wider while fewer than min-active.
     */
    private float beam;

    /** The token with the best pruning score: its node, its score, and that pruning score. */
    private int bestNode = -1;

    private float bestScore;
    private float bestPruningScore;

    /** How many of the network's states are being scored. */
    private int requiredStates;

    EmittingStep(Network.View network, AcousticLookAhead acoustics, Pruning pruning) {
        this.acoustics = acoustics;
        this.network = network;
        this.pruning = pruning;
        beam = pruning.beam();
    }

    /** The tokens of the latest frame. The best has the score 0. */
    Tokens active() {
        return active;
    }

    double offset() {
        return offset;
    }

    /** Returns the pruning score that a token needs to survive. Nothing is pruned before the first frame. */
    float threshold() {
        return bestNode < 0 ? IMPOSSIBLE : -beam;
    }

    /** What to subtract from a score with its acoustic look-ahead, to get a pruning score. */
    float bestLookAhead() {
        return bestPruningScore - bestScore;
    }

    /** The pruning score that a path needs at the end of a word. */
    float wordThreshold() {
        return Math.max(threshold(), -pruning.wordBeam() * Math.max(1, beam / pruning.beam()));
    }

    /**
     * Consumes one frame, starting from the active tokens and the non-emitting tokens that they reached.
     *
     * @return false if no path can take another frame; the active tokens are then unchanged
     */
    boolean advance(List<History> histories, Tokens nonEmitting) {
        while (requiredStates < network.states.size()) {
            acoustics.require(network.states.getInt(requiredStates++));
        }
        next.size = 0;
        int[] layout = network.layout;
        float cutoff = initialCutoff(layout);
        bestPruningScore = IMPOSSIBLE;
        for (History history : histories) {
            int first = next.size;
            cutoff = followEmittingArcs(layout, active, history.start, history.end, history, first, cutoff);
            for (int range = 0; range < history.nonEmitting.size(); range += 2) {
                cutoff = followEmittingArcs(
                        layout,
                        nonEmitting,
                        history.nonEmitting.getInt(range),
                        history.nonEmitting.getInt(range + 1),
                        history,
                        first,
                        cutoff);
            }
            history.nonEmitting.clear();
            history.start = first;
            history.end = next.size;
        }
        if (next.size == 0) {
            return false;
        }
        float usedBeam = nextBeam();
        Tokens emptied = active;
        active = next;
        next = emptied;
        normalise(usedBeam);
        return true;
    }

    /** Returns an initial cutoff for pruning scores, from the best token's arcs that keep their LM look-ahead score. */
    private float initialCutoff(int[] layout) {
        float[] logLikelihoods = acoustics.logLikelihoods();
        float best = IMPOSSIBLE;
        if (bestNode >= 0) {
            for (int arc = layout[bestNode + ARCS]; arc < layout[bestNode + NULL_ARCS]; arc += ARC_SIZE) {
                if (layout[arc + FORK] == SAME_FORK) {
                    best = Math.max(
                            best,
                            Float.intBitsToFloat(layout[arc + WEIGHT])
                                    + (1 + PERSISTENCE) * logLikelihoods[layout[arc + STATE]]
                                    + acoustics.estimates()[layout[arc + AHEAD]]);
                }
            }
        }
        return best - nextBeam();
    }

    /** Propagates a range of one history's tokens along emitting arcs, and returns the updated pruning cutoff. */
    private float followEmittingArcs(
            int[] layout, Tokens from, int start, int end, History history, int first, float previousCutoff) {
        Tokens to = next;
        int[] slots = network.slots;
        to.reserve((end - start) * network.mostArcs);
        float cutoff = previousCutoff;
        float threshold = threshold();
        float nextBeam = nextBeam();
        float[] logLikelihoods = acoustics.logLikelihoods();
        float[] aheads = acoustics.estimates();
        for (int token = start; token < end; token++) {
            if (from.pruningScores[token] < threshold) {
                continue;
            }
            float score = from.scores[token];
            int node = from.nodes[token];
            float lookAhead = from.lookAheads[token];
            for (int arc = layout[node + ARCS], last = layout[node + NULL_ARCS]; arc < last; arc += ARC_SIZE) {
                float acoustic = logLikelihoods[layout[arc + STATE]];
                float ahead = aheads[layout[arc + AHEAD]] + PERSISTENCE * acoustic;
                float newScore = score + Float.intBitsToFloat(layout[arc + WEIGHT]) + acoustic;
                float newLookAhead = lookAhead;
                // LM look-ahead can only lower the score, so prune first: its lookup usually misses the cache.
                if (layout[arc + FORK] != SAME_FORK && newScore + ahead > cutoff) {
                    newLookAhead = history.table.score(layout[arc + FORK]);
                    newScore += newLookAhead - lookAhead;
                }
                float pruningScore = newScore + ahead;
                if (pruningScore > cutoff) {
                    int target = layout[arc + TARGET];
                    int existing = to.find(slots, target, first);
                    if (existing < 0) {
                        to.add(slots, target, newScore, pruningScore, newLookAhead, from.backPointers[token]);
                    } else if (newScore > to.scores[existing]) {
                        to.set(existing, newScore, pruningScore, newLookAhead, from.backPointers[token]);
                    }
                    if (pruningScore > bestPruningScore) {
                        bestPruningScore = pruningScore;
                        bestScore = newScore;
                        bestNode = target;
                        cutoff = Math.max(cutoff, pruningScore - nextBeam);
                    }
                }
            }
        }
        return cutoff;
    }

    /** Returns the beam within which the next frame's tokens are created. It may widen by a tenth each frame. */
    private float nextBeam() {
        float widest =
                active.size < pruning.minActive() ? MAX_BEAM_FACTOR * pruning.beam() : Math.max(beam, pruning.beam());
        return Math.min(widest, 1.1f * beam + 1);
    }

    private void normalise(float usedBeam) {
        subtract(active.scores, bestScore);
        subtract(active.pruningScores, bestPruningScore);
        offset += bestScore;
        beam = usedBeam;
        if (beam > pruning.beam() && active.size > pruning.minActive()) {
            beam = Math.max(pruning.beam(), histogramBeam(pruning.minActive()));
        }
        if (active.size > pruning.maxActive()) {
            beam = histogramBeam(pruning.maxActive());
        }
    }

    private void subtract(float[] values, float best) {
        for (int token = 0; token < active.size; token++) {
            values[token] -= best;
        }
    }

    /** Histogram pruning: returns the beam, no wider than the current one, that keeps about {@code tokens} tokens. */
    private float histogramBeam(int tokens) {
        float[] values = active.pruningScores;
        float worst = 0;
        for (int token = 0; token < active.size; token++) {
            worst = values[token] < worst ? values[token] : worst;
        }
        float binsPerUnit = BINS / Math.max(1, Math.min(beam, -worst));
        Arrays.fill(histogram, 0);
        for (int token = 0; token < active.size; token++) {
            histogram[Math.min(BINS, (int) (-values[token] * binsPerUnit))]++;
        }
        int bins = 0;
        for (int count = 0; count < tokens && bins < BINS; bins++) {
            count += histogram[bins];
        }
        return Math.min(beam, bins / binsPerUnit);
    }
}
