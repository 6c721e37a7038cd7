package dev.syrinx.plugins.wfst;

import static dev.syrinx.plugins.wfst.LexiconGraph.AHEAD;
import static dev.syrinx.plugins.wfst.LexiconGraph.ARC;
import static dev.syrinx.plugins.wfst.LexiconGraph.COST;
import static dev.syrinx.plugins.wfst.LexiconGraph.FIRST_EMITTING;
import static dev.syrinx.plugins.wfst.LexiconGraph.FIRST_EPSILON;
import static dev.syrinx.plugins.wfst.LexiconGraph.ID;
import static dev.syrinx.plugins.wfst.LexiconGraph.PDF;
import static dev.syrinx.plugins.wfst.LexiconGraph.SET;
import static dev.syrinx.plugins.wfst.LexiconGraph.STATE;
import static dev.syrinx.plugins.wfst.LexiconGraph.TARGET;

import dev.syrinx.api.lm.Step;
import java.nio.file.Path;

/**
 * A lexicon and a grammar, composed on the fly with look-ahead (Allauzen, Riley and Schalkwyk, 2009). No composed state
 * is ever built: the grammar is asked only about arcs that the frame's scores leave within the beam, and only where an
 * arc narrows the set of possible words.
 *
 * <p>A history is a state of the grammar. After a word it is open: the path has yet to choose how far it backs off. It
 * chooses on the first arc that narrows the set. From there it can reach only the words that its state predicts itself,
 * and all paths that have backed off to the same state share their tokens. An open history is the complement of its
 * state.
 */
public final class ComposedGraph extends Graph {
    private static final int MEMO_BITS = 15;

    private final LexiconGraph lexicon;
    private final Grammar grammar;

    public ComposedGraph(LexiconGraph lexicon, Grammar grammar) {
        super(lexicon.words);
        this.lexicon = lexicon;
        this.grammar = grammar;
    }

    @Override
    Path file() {
        return lexicon.file;
    }

    @Override
    int startState() {
        return lexicon.start;
    }

    @Override
    int startHistory() {
        return ~grammar.start();
    }

    @Override
    float finalCost(int state, int history) {
        if (lexicon.finalCosts[state] == Float.POSITIVE_INFINITY) {
            return Float.POSITIVE_INFINITY;
        }
        History own = grammar.history(history < 0 ? ~history : history);
        float best = own.finalCost;
        for (int i = 1; history < 0 && i < own.backoffs.length; i++) {
            best = Math.min(best, own.backoffCosts[i] + grammar.history(own.backoffs[i]).finalCost);
        }
        return lexicon.finalCosts[state] + best;
    }

    @Override
    boolean hasEpsilons(int state) {
        return lexicon.states[STATE * state + FIRST_EPSILON] < lexicon.states[STATE * (state + 1) + FIRST_EMITTING];
    }

    @Override
    Arcs arcsFor(Frontier frontier) {
        return new Composer(frontier);
    }

    private final class Composer implements Arcs {
        private final Frontier frontier;
        private final int[] states = lexicon.states;
        private final int[] arcs = lexicon.arcs;

        /** Recent answers of the grammar: pairs of a question's complement and a {@link Step} with a cost. */
        private final long[] memo = new long[2 << MEMO_BITS];

        Composer(Frontier frontier) {
            this.frontier = frontier;
        }

        @Override
        public void follow(int state, int history, float lookAhead, boolean emitting) {
            int at = STATE * state;
            int set = states[at + SET];
            int end = emitting ? states[at + FIRST_EPSILON] : states[at + STATE + FIRST_EMITTING];
            History open = null;
            for (int arc = states[at + (emitting ? FIRST_EMITTING : FIRST_EPSILON)]; arc < end; arc += ARC) {
                float acoustic = emitting ? frontier.acousticCost(arcs[arc + PDF]) : 0;
                float cost = Float.intBitsToFloat(arcs[arc + COST]);
                // Narrowing the set can only add to the cost, so this is a bound.
                if (!(cost + acoustic < frontier.room())) {
                    continue;
                }
                if (arcs[arc + AHEAD] == set) {
                    frontier.reach(
                            Tokens.key(arcs[arc + TARGET], history), lookAhead, arcs[arc + ID], 0, cost, acoustic);
                } else if (history >= 0) {
                    narrow(arc, history, cost - lookAhead, acoustic);
                } else {
                    open = open == null ? grammar.history(~history) : open;
                    for (int i = 0; i < open.backoffs.length; i++) {
                        if (cost + open.backoffCosts[i] + acoustic < frontier.room()) {
                            narrow(arc, open.backoffs[i], cost + open.backoffCosts[i], acoustic);
                        }
                    }
                }
            }
        }

        private void narrow(int arc, int history, float cost, float acoustic) {
            int ahead = arcs[arc + AHEAD];
            long question = Tokens.key(history, ahead);
            int slot = 2 * (int) (question * 0x9e37_79b9_7f4a_7c15L >>> (Long.SIZE - MEMO_BITS));
            if (memo[slot] != ~question) {
                memo[slot + 1] = ask(history, ahead);
                memo[slot] = ~question;
            }
            float added = Step.logProbability(memo[slot + 1]);
            if (cost + added + acoustic < frontier.room()) {
                frontier.reach(
                        Tokens.key(arcs[arc + TARGET], Step.nextState(memo[slot + 1])),
                        ahead < 0 ? 0 : added,
                        arcs[arc + ID],
                        ahead < 0 ? ~ahead : 0,
                        cost + added,
                        acoustic);
            }
        }

        private long ask(int state, int ahead) {
            History history = grammar.history(state);
            if (ahead >= 0) {
                return Step.of(state, history.lookAhead(lexicon.sets[ahead], lexicon.finalLabel));
            }
            float cost = history.cost(~ahead);
            return Step.of(cost < Float.POSITIVE_INFINITY ? ~grammar.next(state, ~ahead) : 0, cost);
        }
    }
}
