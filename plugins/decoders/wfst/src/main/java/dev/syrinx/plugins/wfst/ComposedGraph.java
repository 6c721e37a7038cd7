package dev.syrinx.plugins.wfst;

import static dev.syrinx.plugins.wfst.LexiconGraph.AHEAD;
import static dev.syrinx.plugins.wfst.LexiconGraph.ARC;
import static dev.syrinx.plugins.wfst.LexiconGraph.BRANCH;
import static dev.syrinx.plugins.wfst.LexiconGraph.COST;
import static dev.syrinx.plugins.wfst.LexiconGraph.FIRST_EMITTING;
import static dev.syrinx.plugins.wfst.LexiconGraph.FIRST_EPSILON;
import static dev.syrinx.plugins.wfst.LexiconGraph.ID;
import static dev.syrinx.plugins.wfst.LexiconGraph.PDF;
import static dev.syrinx.plugins.wfst.LexiconGraph.SET;
import static dev.syrinx.plugins.wfst.LexiconGraph.STATE;
import static dev.syrinx.plugins.wfst.LexiconGraph.TARGET;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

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
    private static final int RECENT_BITS = 16;

    private final LexiconGraph lexicon;
    private final Grammar grammar;

    /** Recent tables by their hash, for all searches. Threads that race may miss one, and then make it again. */
    private final @Nullable Table[] recent = new Table[1 << RECENT_BITS];

    /** The costs of some branches in a state of the grammar. */
    private static final class Table {
        final long key;
        final float[] costs;

        /** By branch that is a word, the open history after it; 0 until it is needed. */
        final int[] nextHistories;

        Table(long key, float[] costs) {
            this.key = key;
            this.costs = costs;
            nextHistories = new int[costs.length];
        }
    }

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

        /** The arcs of the state at hand that are worth a look at the grammar, and what they cost without it. */
        private int[] narrowing = new int[128];

        private float[] costs = new float[narrowing.length];
        private int count;
        private int[] scratch = new int[0];

        Composer(Frontier frontier) {
            this.frontier = frontier;
        }

        @Override
        public void follow(int state, int history, float lookAhead, boolean emitting) {
            int at = STATE * state;
            int set = states[at + SET];
            float room = frontier.room();
            select(
                    states[at + (emitting ? FIRST_EMITTING : FIRST_EPSILON)],
                    emitting ? states[at + FIRST_EPSILON] : states[at + STATE + FIRST_EMITTING],
                    emitting,
                    room);
            int selected = count;
            count = 0;
            float least = Float.POSITIVE_INFINITY;
            for (int i = 0; i < selected; i++) {
                int arc = narrowing[i];
                if (arcs[arc + AHEAD] == set) {
                    take(arc, history, lookAhead, 0, 0);
                } else {
                    narrowing[count] = arc;
                    costs[count++] = costs[i];
                    least = Math.min(least, costs[i]);
                }
            }
            if (count > 0 && history >= 0) {
                narrow(lexicon.branches(state), history, -lookAhead);
            } else if (count > 0) {
                History open = grammar.history(~history);
                for (int i = 0; i < open.backoffs.length; i++) {
                    if (least + open.backoffCosts[i] < frontier.room()) {
                        narrow(lexicon.branches(state), open.backoffs[i], open.backoffCosts[i]);
                    }
                }
            }
        }

        /**
         * Narrowing the set can only add to an arc's cost, so one without room now is of no use. The loop has no branch
         * to mispredict.
         */
        private void select(int first, int end, boolean emitting, float room) {
            if (end - first >= ARC * narrowing.length) {
                narrowing = new int[(end - first) / ARC + 1];
                costs = new float[narrowing.length];
            }
            int[] chosen = narrowing;
            float[] totals = costs;
            int size = 0;
            for (int arc = first; arc < end; arc += ARC) {
                float cost = Float.intBitsToFloat(arcs[arc + COST])
                        + (emitting ? frontier.acousticCost(arcs[arc + PDF]) : 0);
                chosen[size] = arc;
                totals[size] = cost;
                size += Float.floatToRawIntBits(cost - room) >>> 31;
            }
            count = size;
        }

        /** Follows the arcs that narrow the set, in a state of the grammar that costs {@code extra} to be in. */
        private void narrow(Branches branches, int state, float extra) {
            Table table = table(branches, state);
            float room = frontier.room() - extra;
            for (int i = 0; i < count; i++) {
                int arc = narrowing[i];
                int branch = arcs[arc + BRANCH];
                float added = table.costs[branch];
                if (costs[i] + added < room) {
                    int word = ~arcs[arc + AHEAD];
                    if (word < 0) {
                        take(arc, state, added, 0, extra + added);
                    } else {
                        if (table.nextHistories[branch] == 0) {
                            table.nextHistories[branch] = ~grammar.next(state, word);
                        }
                        take(arc, table.nextHistories[branch], 0, word, extra + added);
                    }
                }
            }
        }

        private void take(int arc, int history, float lookAhead, int word, float grammarCost) {
            float cost = Float.intBitsToFloat(arcs[arc + COST]) + grammarCost;
            float acoustic = arcs[arc + PDF] == NO_PDF ? 0 : frontier.acousticCost(arcs[arc + PDF]);
            if (cost + acoustic < frontier.room()) {
                frontier.reach(
                        Tokens.key(arcs[arc + TARGET], history), lookAhead, arcs[arc + ID], word, cost, acoustic);
            }
        }

        private Table table(Branches branches, int state) {
            long key = Tokens.key(branches.number, state);
            int slot = (int) ((key * 0x9e37_79b9_7f4a_7c15L) >>> (Long.SIZE - RECENT_BITS));
            Table table = recent[slot];
            if (table == null || table.key != key) {
                scratch = scratch.length < branches.scratchSize() ? new int[branches.scratchSize()] : scratch;
                table = new Table(key, branches.costs(grammar.history(state), scratch));
                recent[slot] = table;
            }
            return table;
        }
    }
}
