package dev.syrinx.plugins.tree;

import static dev.syrinx.plugins.tree.Network.AHEAD;
import static dev.syrinx.plugins.tree.Network.ARC_SIZE;
import static dev.syrinx.plugins.tree.Network.AT_WORD_EDGE;
import static dev.syrinx.plugins.tree.Network.END;
import static dev.syrinx.plugins.tree.Network.FORK;
import static dev.syrinx.plugins.tree.Network.NULL_ARCS;
import static dev.syrinx.plugins.tree.Network.SAME_FORK;
import static dev.syrinx.plugins.tree.Network.STATE;
import static dev.syrinx.plugins.tree.Network.TARGET;
import static dev.syrinx.plugins.tree.Network.WEIGHT;

import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Timeline;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The search through one utterance. {@link EmittingStep} propagates tokens along emitting arcs. This class handles the
 * non-emitting arcs between two frames: phone exits, word labels that lead into other histories, and word boundaries.
 */
final class Search {
    private static final float IMPOSSIBLE = Float.NEGATIVE_INFINITY;

    private final SearchSpace space;
    private final Network.View network;
    private final LookAhead lookAhead;
    private final AcousticLookAhead acoustics;
    private final Pruning pruning;
    private final BackPointers backPointers = new BackPointers();
    private final LastWords lastWords;
    private final Traceback traceback;
    private final EmittingStep emittingStep;
    private final int beforePause;
    private final List<History> histories = new ArrayList<>();
    private final Long2ObjectOpenHashMap<History> historiesByKey = new Long2ObjectOpenHashMap<>();
    /**
     * The tokens at non-emitting nodes. Those of the current history start at {@code first}, and have been processed up
     * to {@code cursor}.
     */
    private final Tokens nonEmitting = new Tokens();

    private int first;
    private int cursor;
    private WordExits wordExits = new WordExits();
    private WordExits spareWordExits = new WordExits();
    /** The number of frames consumed so far, and whether the last frame is among them. */
    private int frames;

    private boolean atEnd;

    /** Whether no path could take another frame. */
    private boolean stuck;

    private double offset;

    /** What a score with its acoustic look-ahead must reach at a non-emitting node, and at the edge of a word. */
    private float threshold = IMPOSSIBLE;

    private float wordThreshold = IMPOSSIBLE;

    Search(SearchSpace space, Network shared, LookAhead lookAhead, Pruning pruning) {
        this.space = space;
        network = shared.new View();
        this.lookAhead = lookAhead;
        this.pruning = pruning;
        lastWords = new LastWords(space);
        traceback = new Traceback(space, backPointers, lastWords);
        acoustics = new AcousticLookAhead(shared.loop, space.model().states(), space.beamScale());
        emittingStep = new EmittingStep(network, acoustics, pruning);
        beforePause = network.nodeOf(Junction.Pause.BEFORE);
        History start = history(space.languageModel().startState(), lastWords.of(LastWords.NONE));
        start.enterTree(lookAhead);
        relax(network.nodeOf(Junction.Pause.START), 0, 0, BackPointers.START);
        processNonEmitting(start);
        enterLastPhones();
    }

    /** Searches the remaining frames, and returns the final result. */
    Decoder.Result finish(String id, StateScores scores, Timeline timeline) {
        advance(scores, true);
        boolean complete = !traceback.isEmpty();
        if (!complete) {
            traceback.addPartialEnding(endPartialPath(emittingStep.active()));
        }
        return new Decoder.Result(traceback.lattice(id, timeline, pruning.latticeBeam()), complete);
    }

    /** Returns the best partial path, and leaves the search as it was. */
    Lattice partialResult(String id, Timeline timeline) {
        Traceback partial = new Traceback(space, backPointers, lastWords);
        partial.addPartialEnding(endPartialPath(emittingStep.active()));
        Lattice lattice = partial.lattice(id, timeline, 0);
        backPointers.removeLast();
        return lattice;
    }

    /** Searches the next block of frames. */
    void advance(StateScores block, boolean isFinal) {
        acoustics.accept(block, isFinal);
        while (!stuck && acoustics.nextFrame()) {
            stuck = !emittingStep.advance(histories, nonEmitting);
            if (stuck) {
                return;
            }
            frames++;
            atEnd = acoustics.atLastFrame();
            offset = emittingStep.offset();
            // Nothing is pruned after the last frame, so that every path can try to reach a sentence end.
            threshold = atEnd ? IMPOSSIBLE : emittingStep.bestLookAhead() + emittingStep.threshold();
            wordThreshold = atEnd ? IMPOSSIBLE : emittingStep.bestLookAhead() + emittingStep.wordThreshold();
            backPointers.prune(emittingStep.active(), pruning.latticeBeam());
            leavePhones(emittingStep.active());
            enterLastPhones();
        }
    }

    private void leavePhones(Tokens active) {
        nonEmitting.size = 0;
        first = 0;
        cursor = 0;
        float least = atEnd ? IMPOSSIBLE : emittingStep.threshold();
        int kept = 0;
        for (int index = 0, count = histories.size(); index < count; index++) {
            if (histories.get(index).start < histories.get(index).end) {
                histories.set(kept++, histories.get(index));
            } else {
                historiesByKey.remove(histories.get(index).key);
            }
        }
        histories.subList(kept, histories.size()).clear();
        for (int index = 0; index < kept; index++) {
            History history = histories.get(index);
            for (int token = history.start; token < history.end; token++) {
                if (active.pruningScores[token] >= least) {
                    followNullArcs(
                            history,
                            active.nodes[token],
                            active.scores[token],
                            active.lookAheads[token],
                            active.backPointers[token]);
                }
            }
            processNonEmitting(history);
        }
    }

    /**
     * Moves the words that passed their labels into their last phone. A phone may be skipped without consuming a frame,
     * which can bring further words to their labels, so this repeats until there are none.
     */
    private void enterLastPhones() {
        while (!wordExits.histories().isEmpty()) {
            WordExits current = wordExits;
            wordExits = spareWordExits;
            spareWordExits = current;
            int[] firstGroups = new int[current.histories().size()];
            for (int index = 0; index < firstGroups.length; index++) {
                firstGroups[index] = current.histories().get(index).firstExitGroup;
                current.histories().get(index).firstExitGroup = -1;
            }
            for (int index = 0; index < firstGroups.length; index++) {
                for (int group = firstGroups[index]; group >= 0; group = current.nextGroup(group)) {
                    relax(
                            current.fanOut(group),
                            current.score(group),
                            0,
                            current.record(group, backPointers, offset, pruning.latticeBeam()));
                }
                processNonEmitting(current.histories().get(index));
            }
            current.clear();
        }
    }

    private void followNullArcs(History history, int node, float score, float lookAheadScore, int pointer) {
        int[] layout = network.layout;
        for (int arc = layout[node + NULL_ARCS], end = layout[node + END]; arc < end; arc += ARC_SIZE) {
            float needed = (layout[arc + STATE] == AT_WORD_EDGE ? wordThreshold : threshold)
                    - acoustics.estimates()[layout[arc + AHEAD]];
            float weight = Float.intBitsToFloat(layout[arc + WEIGHT]);
            // LM look-ahead can only lower the score, so most paths are pruned without the lookup.
            if (score + weight < needed) {
                continue;
            }
            float newLookAhead =
                    layout[arc + FORK] == SAME_FORK ? lookAheadScore : history.table.score(layout[arc + FORK]);
            float newScore = score + (newLookAhead - lookAheadScore) + weight;
            if (newScore > needed) {
                relax(layout[arc + TARGET], newScore, newLookAhead, pointer);
            }
        }
    }

    /**
     * Keeps the best path into a non-emitting node. If it beats a token that was already processed, it is queued again.
     */
    private void relax(int node, float score, float lookAheadScore, int pointer) {
        int existing = nonEmitting.find(network.slots, node, first);
        if (existing >= 0 && score <= nonEmitting.scores[existing]) {
            return;
        }
        if (existing >= cursor) {
            nonEmitting.set(existing, score, 0, lookAheadScore, pointer);
        } else {
            nonEmitting.reserve(1);
            nonEmitting.add(network.slots, node, score, 0, lookAheadScore, pointer);
        }
    }

    /**
     * Computes the epsilon closure of the history's non-emitting tokens, and keeps them for the next frame to emit
     * from.
     */
    private void processNonEmitting(History history) {
        while (cursor < nonEmitting.size) {
            int token = cursor++;
            int node = nonEmitting.nodes[token];
            Network.Role role = network.role(node);
            if (role == Network.Role.LABEL) {
                applyLanguageModel(history, network.word(node), token);
            } else if (role == Network.Role.PASS) {
                network.expand(node);
                followNullArcs(
                        history,
                        node,
                        nonEmitting.scores[token],
                        nonEmitting.lookAheads[token],
                        nonEmitting.backPointers[token]);
            } else if (crossBoundary(history, role, token)) {
                leaveBoundary(history, role, token);
            }
        }
        if (first < cursor) {
            history.nonEmitting.add(first);
            history.nonEmitting.add(cursor);
        }
        first = cursor;
    }

    /**
     * Replaces the look-ahead score with the word's exact score, and moves the path to the word's successor history.
     */
    private void applyLanguageModel(History history, int word, int token) {
        SearchSpace.Word entry = space.words().get(word);
        long step = space.languageModel().step(history.lmState, entry.lmWord());
        float logProbability = Step.logProbability(step);
        double wordScore = space.scaled(logProbability)
                + space.weights().wordPenalty()
                + entry.pronunciation().logProbability();
        float score = (float) (nonEmitting.scores[token] - nonEmitting.lookAheads[token] + wordScore);
        if (score + acoustics.estimates()[network.ahead(nonEmitting.nodes[token])] > wordThreshold) {
            History next = history(Step.nextState(step), lastWords.of(word));
            wordExits.add(
                    next,
                    network.fanOut(nonEmitting.nodes[token]),
                    word,
                    nonEmitting.backPointers[token],
                    score,
                    logProbability);
        }
    }

    /** Adds a back pointer at a word or pause boundary, and returns whether the path continues. */
    private boolean crossBoundary(History history, Network.Role role, int token) {
        // A word or pause must consume a frame, or paths could loop for ever between two frames.
        if (backPointers.frames(nonEmitting.backPointers[token]) == frames) {
            return false;
        }
        BackPointers.Boundary boundary =
                switch (role) {
                    case END_PAUSE -> BackPointers.Boundary.PAUSE;
                    case END_LEADING_PAUSE -> BackPointers.Boundary.LEADING_PAUSE;
                    default -> BackPointers.Boundary.WORD;
                };
        nonEmitting.backPointers[token] = backPointers.addBoundary(
                nonEmitting.backPointers[token], boundary, frames, offset + nonEmitting.scores[token]);
        if (atEnd && role != Network.Role.END_WORD) {
            traceback.addEnding(nonEmitting.backPointers[token], history.lmState);
        }
        return !atEnd;
    }

    /** Propagates a token into the next words and into a pause, with the pause weights of the history's last word. */
    private void leaveBoundary(History history, Network.Role role, int token) {
        int node = nonEmitting.nodes[token];
        int pointer = nonEmitting.backPointers[token];
        float score = nonEmitting.scores[token];
        BackPointers.Boundary boundary = backPointers.boundary(pointer);
        history.enterTree(lookAhead);
        network.expand(node);
        followNullArcs(history, node, score + (float) history.pauses.toWord(boundary), 0, pointer);
        float pausing = score + (float) history.pauses.toPause(boundary);
        if (role == Network.Role.END_WORD_OR_SENTENCE
                && pausing + acoustics.estimates()[network.ahead(beforePause)] > threshold) {
            relax(beforePause, pausing, 0, pointer);
        }
    }

    /**
     * Ends the best path at the current frame, and returns its back pointer. An unfinished word is included only if it
     * has reached its last phone.
     */
    private int endPartialPath(Tokens active) {
        if (frames == 0 && !stuck) {
            return backPointers.addBoundary(BackPointers.START, BackPointers.Boundary.PARTIAL, 0, 0);
        }
        int best = IntStream.range(0, active.size)
                .filter(token -> active.pruningScores[token] == 0)
                .findFirst()
                .orElseThrow(() -> new SyrinxException("The language model allows no sentence."));
        double score = offset + active.scores[best] - active.lookAheads[best];
        return backPointers.addBoundary(active.backPointers[best], BackPointers.Boundary.PARTIAL, frames, score);
    }

    private History history(int lmState, LastWords.LastWord word) {
        History history = historiesByKey.get(History.key(lmState, word));
        if (history == null) {
            history = new History(lmState, word);
            historiesByKey.put(history.key, history);
            histories.add(history);
        }
        return history;
    }
}
