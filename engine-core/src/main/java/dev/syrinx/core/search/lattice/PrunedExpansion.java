package dev.syrinx.core.search.lattice;

import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.report.SyrinxException;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Expands the most promising part of a lattice, best first, after Xu et al. (2018). An arc is ranked by the new score
 * up to it and an estimate of the rest, which has new scores where they are known and the lattice's own elsewhere.
 *
 * <p>The work goes in rounds of a widening beam, and the estimates are refreshed between them. The arcs of a round lie
 * all along the utterance, so their queries can be made in batches.
 */
final class PrunedExpansion {
    /** The first round knows no new score, so it gets only this share of the beam. Each further one adds as much. */
    private static final double FIRST_SHARE = 0.5;

    /** How far the search for a first path may overrun the limit, under a model that forbids most. */
    private static final int SPARE_ARCS = 500_000;

    private static final int UNTAKEN = -1;
    private static final int FORBIDDEN = -2;

    /** An arc that a pair may take, and by how much the best path over it is expected to miss the best of all. */
    private record Candidate(int pair, int arc, double loss) implements Comparable<Candidate> {
        /** Of equals the newest pair goes first, so that a path is finished before another is begun. */
        @Override
        public int compareTo(Candidate other) {
            int byLoss = Double.compare(loss, other.loss);
            return byLoss != 0 ? byLoss : pair != other.pair ? other.pair - pair : arc - other.arc;
        }
    }

    private final Expansion expansion;
    private final Lattice lattice;
    private final Composition composition;
    private final int maxArcs;
    private final int batch;
    private final double scale;
    /** By arc of the lattice, its weighted score without the model's part. */
    private final double[] rest;
    /** By arc of the lattice, what the model is expected to say before it has said anything. */
    private final double[] guesses;
    /** By arc of the lattice, its estimated new score. */
    private final double[] estimates;
    /** By node of the lattice, the estimated new score from there to the end. */
    private final double[] toEnd;

    /** For each pair in turn and each arc of its node: the copy in the composition, or why there is none. */
    private final IntArrayList copies = new IntArrayList();
    /** By pair, what is added to the number of an arc to find it in {@code copies}. */
    private final IntArrayList offsets = new IntArrayList();

    private final DoubleArrayList fromStart = new DoubleArrayList();
    private final PriorityQueue<Candidate> queue = new PriorityQueue<>();
    private boolean complete;

    PrunedExpansion(Expansion expansion, int maxArcs, int batch) {
        this.expansion = expansion;
        this.maxArcs = maxArcs;
        this.batch = batch;
        lattice = expansion.lattice();
        composition = new Composition(expansion);
        scale = lattice.weights().scale(expansion.column());
        int replaced = expansion.adds() ? -1 : lattice.columns().indexOf(expansion.column());
        int similar = replaced >= 0 ? replaced : lattice.columns().indexOf(Column.LM);
        boolean guessable = similar >= 0 && !expansion.model().isDifference();
        rest = lattice.weightedScores();
        guesses = new double[lattice.arcs()];
        for (int arc = 0; arc < lattice.arcs(); arc++) {
            rest[arc] -= replaced < 0 ? 0 : scale * lattice.score(arc, replaced);
            guesses[arc] = guessable ? lattice.score(arc, similar) : 0;
        }
        estimates = new double[lattice.arcs()];
        toEnd = new double[lattice.nodes()];
        open(Composition.START);
        open(Composition.END);
        fromStart.set(Composition.START, 0);
    }

    Expansion.Pruned expand(double beam) {
        double width = Expansion.unfoldsCheaply(lattice) ? beam : FIRST_SHARE * Math.min(beam, expansion.usualBeam());
        while (hasRoom()) {
            scoreForward();
            estimateArcs();
            double bestCandidate = estimateBackward();
            double best = complete ? fromStart.getDouble(Composition.END) : bestCandidate;
            if (bestCandidate == Double.NEGATIVE_INFINITY || best - bestCandidate > beam) {
                return new Expansion.Pruned(composition.build(), false);
            }
            width = Math.max(width, best - bestCandidate);
            queue.clear();
            for (int pair = 0; pair < composition.pairs(); pair++) {
                for (int arc = firstArc(pair); arc < endArc(pair); arc++) {
                    if (copy(pair, arc) == UNTAKEN) {
                        offer(pair, arc, best - (fromStart.getDouble(pair) + through(arc)), width);
                    }
                }
            }
            takeQueued(width);
            width = Math.min(beam, width + FIRST_SHARE * Math.max(width, expansion.usualBeam()));
        }
        if (!complete) {
            throw new SyrinxException("No path of the lattice '" + lattice.id()
                    + "' that the language model allows was found within the limit. Raise max-arcs.");
        }
        return new Expansion.Pruned(composition.build(), true);
    }

    private boolean hasRoom() {
        return composition.arcs() < (complete ? maxArcs : (long) maxArcs + lattice.arcs() + SPARE_ARCS);
    }

    /** One round: takes the queued arcs, and those within the beam that they lead to. */
    private void takeQueued(double width) {
        // Until a path is complete, new scores would only punish the paths that are furthest ahead.
        boolean trustsEstimates = !complete;
        List<Candidate> waiting = new ArrayList<>();
        while (hasRoom() && !queue.isEmpty()) {
            Candidate next = queue.remove();
            if (composition.request(next.pair, next.arc)) {
                take(next, width, trustsEstimates);
            } else {
                waiting.add(next);
            }
            boolean full = waiting.size() >= batch || (!waiting.isEmpty() && isShortOfArcs(waiting.get(0)));
            if (full || queue.isEmpty()) {
                expansion.model().flush();
                queue.addAll(waiting);
                waiting.clear();
            }
        }
    }

    /** Whether the first path has used more than its share of the limit so far, and so must go on alone. */
    private boolean isShortOfArcs(Candidate leader) {
        return !complete && 2.0 * composition.arcs() / maxArcs > (leader.arc + 1.0) / lattice.arcs();
    }

    private void take(Candidate candidate, double width, boolean trustsEstimates) {
        int reached = composition.take(candidate.pair, candidate.arc);
        int copy = reached == Composition.NONE ? FORBIDDEN : composition.arcs() - 1;
        copies.set(offsets.getInt(candidate.pair) + candidate.arc, copy);
        complete |= reached == Composition.END;
        if (reached == offsets.size()) {
            open(reached);
            double loss = candidate.loss + (trustsEstimates ? 0 : estimates[candidate.arc] - score(copy));
            for (int arc = firstArc(reached); arc < endArc(reached); arc++) {
                offer(reached, arc, loss + (toEnd[composition.node(reached)] - through(arc)), width);
            }
        }
    }

    private void offer(int pair, int arc, double loss, double width) {
        if (loss <= width) {
            queue.add(new Candidate(pair, arc, loss));
        }
    }

    private void open(int pair) {
        offsets.add(copies.size() - firstArc(pair));
        for (int arc = firstArc(pair); arc < endArc(pair); arc++) {
            copies.add(UNTAKEN);
        }
        fromStart.add(Double.NEGATIVE_INFINITY);
    }

    private void scoreForward() {
        for (int node = 0; node < lattice.end(); node++) {
            for (int pair = composition.firstPair(node); pair != Composition.NONE; pair = composition.nextPair(pair)) {
                for (int arc = firstArc(pair); arc < endArc(pair); arc++) {
                    int copy = copy(pair, arc);
                    if (copy >= 0) {
                        int target = composition.target(copy);
                        double score = fromStart.getDouble(pair) + score(copy);
                        fromStart.set(target, Math.max(score, fromStart.getDouble(target)));
                    }
                }
            }
        }
    }

    /** Corrects the guesses by their mean error for a word, or else what is unexpanded would all look good or bad. */
    private void estimateArcs() {
        double error = 0;
        int words = 0;
        for (int copy = 0; copy < composition.arcs(); copy++) {
            int arc = composition.origin(copy);
            if (lattice.word(arc) != Lattice.NO_WORD) {
                error += composition.modelScore(copy) - guesses[arc];
                words++;
            }
        }

        double bias = words == 0 ? 0 : error / words;
        Arrays.setAll(
                estimates,
                arc -> rest[arc] + scale * (guesses[arc] + (lattice.word(arc) == Lattice.NO_WORD ? 0 : bias)));
    }

    /**
     * Gives each node the score to the end of its best pair on a complete path, or else an estimate. Estimates are kept
     * out of the former, since their errors would add up along a long utterance. Returns the best estimated score of a
     * path over an arc that has not been taken.
     */
    private double estimateBackward() {
        double bestCandidate = Double.NEGATIVE_INFINITY;
        double[] pairToEnd = new double[composition.pairs()];
        for (int node = lattice.end() - 1; node >= 0; node--) {
            toEnd[node] = Double.NEGATIVE_INFINITY;
            for (int arc = lattice.firstArc(node); arc < lattice.firstArc(node + 1); arc++) {
                toEnd[node] = Math.max(toEnd[node], through(arc));
            }
            double bestPath = Double.NEGATIVE_INFINITY;
            for (int pair = composition.firstPair(node); pair != Composition.NONE; pair = composition.nextPair(pair)) {
                pairToEnd[pair] = Double.NEGATIVE_INFINITY;
                for (int arc = firstArc(pair); arc < endArc(pair); arc++) {
                    int copy = copy(pair, arc);
                    if (copy == UNTAKEN) {

                        bestCandidate = Math.max(bestCandidate, fromStart.getDouble(pair) + through(arc));
                    } else if (copy != FORBIDDEN) {
                        pairToEnd[pair] = Math.max(pairToEnd[pair], score(copy) + pairToEnd[composition.target(copy)]);
                    }
                }
                if (fromStart.getDouble(pair) + pairToEnd[pair] > bestPath) {
                    bestPath = fromStart.getDouble(pair) + pairToEnd[pair];
                    toEnd[node] = pairToEnd[pair];
                }
            }
        }
        return bestCandidate;
    }

    private int firstArc(int pair) {
        return lattice.firstArc(composition.node(pair));
    }

    private int endArc(int pair) {
        return lattice.firstArc(composition.node(pair) + 1);
    }

    private int copy(int pair, int arc) {
        return copies.getInt(offsets.getInt(pair) + arc);
    }

    /** The estimated score of the best path to the end that begins with an arc of the lattice. */
    private double through(int arc) {
        return estimates[arc] + toEnd[lattice.target(arc)];
    }

    private double score(int copy) {
        return rest[composition.origin(copy)] + scale * composition.modelScore(copy);
    }
}
