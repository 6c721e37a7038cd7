package dev.syrinx.plugins.viterbi;

import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.model.Pauses;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Timeline;
import dev.syrinx.api.unit.Transitions;
import dev.syrinx.api.unit.UnitGraph;
import java.util.BitSet;
import java.util.List;

/**
 * The search through one utterance. Between two frames a path follows arcs to its next emitting node. On the way it may
 * leave its word, be recombined with the paths that have the same LM state and the same phones on both sides of the
 * boundary, and enter a new word. Every word and pause consumes at least one frame.
 */
final class Search implements Decoder.BlockSearch {
    private static final double IMPOSSIBLE = Double.NEGATIVE_INFINITY;

    private final String id;
    private final SearchSpace space;
    private final Network network;
    private final LanguageModel lm;
    private final Transitions transitions;
    private final Pauses pauses;
    private final int phones;
    private final Pruning pruning;
    private final BackPointers backPointers = new BackPointers();
    /** Paths at emitting nodes: those that have emitted the latest frame, and those about to emit the next. */
    private Tokens active = new Tokens();

    private Tokens next = new Tokens();
    /** Paths between two frames: at non-emitting nodes, at the exits of words, and at boundaries between two phones. */
    private final Tokens nonEmitting = new Tokens();

    private final Tokens wordEnds = new Tokens();
    private final Tokens boundaries = new Tokens();
    /** The number of frames given so far, and whether no path could take one of them. */
    private int frames;

    private boolean stuck;

    private double threshold = IMPOSSIBLE;
    private double wordThreshold = IMPOSSIBLE;

    record Pruning(double beam, double wordBeam, int maxActive) {}

    Search(String id, SearchSpace space, Network network, Pruning pruning) {
        this.id = id;
        this.space = space;
        this.network = network;
        this.pruning = pruning;
        lm = space.languageModel();
        transitions = space.model().transitions();
        pauses = space.model().pauses();
        phones = space.model().lexicon().phones().size();

        Network.Unit leading = network.pause(Network.LEADING_PAUSE);
        leave(leading, UnitGraph.ENTRY, lm.startState(), Math.log(pauses.atEdges()), BackPointers.START);
        reachBoundaries(leading, lm.startState(), Math.log1p(-pauses.atEdges()), BackPointers.START);
    }

    @Override
    public void accept(StateScores block) {
        advance(block, false);
    }

    @Override
    public Lattice partial(Timeline timeline) {
        return bestPath(active, bestActive(), false, timeline).lattice();
    }

    private void advance(StateScores block, boolean isFinal) {
        for (int frame = 0; frame < block.frames() && !stuck; frame++) {
            leaveWords(frames + frame);
            enterWords();
            stuck = next.size() == 0;
            if (!stuck) {
                emit(block, frame);
                // Nothing is pruned after the last frame, so that every path can try to reach a sentence end.
                setThresholds(isFinal && frame == block.frames() - 1);
                followArcs();
            }
        }
        frames += block.frames();
    }

    private void emit(StateScores scores, int frame) {
        Tokens emptied = active;
        active = next;
        next = emptied;
        next.clear();
        for (int token = 0; token < active.size(); token++) {
            Network.Unit unit = network.unit(active.owner(token));
            active.addToScore(
                    token, scores.logLikelihood(unit.graph().state(active.number(token) - unit.firstNode()), frame));
        }
        backPointers.prune(active);
    }

    private void setThresholds(boolean keepAll) {
        double best = keepAll ? IMPOSSIBLE : active.score(active.best());
        threshold = best - pruning.beam();
        wordThreshold = best - pruning.wordBeam();
        if (!keepAll && active.size() > pruning.maxActive()) {
            threshold = Math.max(threshold, Math.nextDown(active.scoreAtRank(pruning.maxActive())));
        }
    }

    private void followArcs() {
        nonEmitting.clear();
        wordEnds.clear();
        for (int token = 0; token < active.size(); token++) {
            if (active.score(token) > threshold) {
                Network.Unit unit = network.unit(active.owner(token));
                leave(
                        unit,
                        active.number(token) - unit.firstNode(),
                        active.lmState(token),
                        active.score(token),
                        active.pointer(token));
            }
        }
    }

    private void leave(Network.Unit unit, int node, int lmState, double score, int pointer) {
        UnitGraph graph = unit.graph();
        for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
            double newScore = score + graph.logWeight(arc) + transitions.logProbability(graph.transition(arc));
            if (newScore > IMPOSSIBLE) {
                arrive(unit, graph.target(arc), lmState, newScore, pointer);
            }
        }
    }

    private void arrive(Network.Unit unit, int node, int lmState, double score, int pointer) {
        int number = unit.firstNode() + node;
        if (unit.graph().state(node) != UnitGraph.NONE) {
            next.relax(lmState, number, unit.index(), score, pointer);
        } else if (node < unit.graph().exit()) {
            if (nonEmitting.relax(lmState, number, unit.index(), score, pointer)) {
                leave(unit, node, lmState, score, pointer);
            }
        } else if (unit.next().isEmpty()) {
            wordEnds.relax(lmState, number, unit.index(), score, pointer);
        } else {
            for (int i = 0; i < unit.next().size(); i++) {
                leave(unit.next().get(i), UnitGraph.ENTRY, lmState, score, pointer);
            }
        }
    }

    private void leaveWords(int frame) {
        for (int token = 0, ended = frame == 0 ? 0 : wordEnds.size(); token < ended; token++) {
            Network.Unit unit = network.unit(wordEnds.owner(token));
            int lmState = wordEnds.lmState(token);
            double score = wordEnds.score(token);
            int pointer = backPointers.add(wordEnds.pointer(token), unit.word(), frame, score);
            if (unit.word() >= 0) {
                double pause = pauses.after(space.words().get(unit.word()).pronunciation());
                reachBoundaries(unit, lmState, score + Math.log1p(-pause), pointer);
                if (unit.variant().rights().get(PhoneSet.SILENCE)) {
                    leave(
                            network.pause(Network.INNER_PAUSE),
                            UnitGraph.ENTRY,
                            lmState,
                            score + Math.log(pause),
                            pointer);
                    leave(
                            network.pause(Network.TRAILING_PAUSE),
                            UnitGraph.ENTRY,
                            lmState,
                            score + Math.log(pauses.atEdges()),
                            pointer);
                }
            } else if (unit.word() != Network.TRAILING_PAUSE) {
                reachBoundaries(unit, lmState, score, pointer);
            }
        }
    }

    private void reachBoundaries(Network.Unit unit, int lmState, double score, int pointer) {
        if (score < wordThreshold) {
            return;
        }
        BitSet rights = unit.variant().rights();
        for (int right = rights.nextSetBit(0); right >= 0; right = rights.nextSetBit(right + 1)) {
            boundaries.relax(lmState, unit.phone() * phones + right, unit.phone(), score, pointer);
        }
    }

    private void enterWords() {
        for (int token = 0; token < boundaries.size(); token++) {
            int left = boundaries.owner(token);
            for (int word : network.wordsBeginningWith(boundaries.number(token) - left * phones)) {
                SearchSpace.Word entry = space.words().get(word);
                long step = lm.step(boundaries.lmState(token), entry.lmWord());
                double score = boundaries.score(token)
                        + space.scaled(Step.logProbability(step))
                        + space.weights().wordPenalty()
                        + entry.pronunciation().logProbability();
                if (score > threshold) {
                    enterWord(word, left, Step.nextState(step), score, boundaries.pointer(token));
                }
            }
        }
        boundaries.clear();
    }

    private void enterWord(int word, int left, int lmState, double score, int pointer) {
        List<Network.Unit> copies = network.firstUnits(word);
        for (int i = 0; i < copies.size(); i++) {
            if (copies.get(i).variant().lefts().get(left)) {
                leave(copies.get(i), UnitGraph.ENTRY, lmState, score, pointer);
            }
        }
    }

    @Override
    public Decoder.Result finish(StateScores block, Timeline timeline) {
        advance(block, true);
        int best = -1;
        double bestScore = IMPOSSIBLE;
        for (int token = 0; token < wordEnds.size(); token++) {
            Network.Unit unit = network.unit(wordEnds.owner(token));
            double score = wordEnds.score(token)
                    + space.scaled(lm.endLogProbability(wordEnds.lmState(token)))
                    + (unit.word() >= 0 ? Math.log1p(-pauses.atEdges()) : 0);
            if (score > bestScore
                    && unit.word() != Network.INNER_PAUSE
                    && unit.variant().rights().get(PhoneSet.SILENCE)) {
                best = token;
                bestScore = score;
            }
        }
        return best < 0 ? bestPath(active, bestActive(), false, timeline) : bestPath(wordEnds, best, true, timeline);
    }

    private int bestActive() {
        if (active.size() == 0) {
            throw new SyrinxException("The language model allows no sentence.");
        }
        return active.best();
    }

    private Decoder.Result bestPath(Tokens last, int token, boolean complete, Timeline timeline) {
        int pointer = backPointers.add(
                last.pointer(token), network.unit(last.owner(token)).word(), frames, last.score(token));
        return new Traceback(id, space, timeline).result(backPointers, pointer, complete);
    }
}
