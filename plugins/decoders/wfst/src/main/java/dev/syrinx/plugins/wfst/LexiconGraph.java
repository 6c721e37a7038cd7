package dev.syrinx.plugins.wfst;

import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.fst.LookAheadFst;
import dev.syrinx.plugins.kaldi.hmm.TransitionModel;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** An {@code HCLr.fst}, laid out for the search. Thread-safe, and shared by all grammars. */
public final class LexiconGraph {
    // The ints of an arc.
    static final int PDF = 0;
    static final int COST = 1;

    /** The complement of its word; or without one, the set of words that can follow it. */
    static final int AHEAD = 2;

    static final int TARGET = 3;
    static final int ID = 4;

    /** Its index among its state's {@link #branches}, once those have been asked for. */
    static final int BRANCH = 5;

    static final int ARC = 6;

    // The ints of a state. Its arcs end where the next state's begin.
    static final int FIRST_EMITTING = 0;
    static final int FIRST_EPSILON = 1;

    /** The set of words that can come next. */
    static final int SET = 2;

    static final int STATE = 3;

    final Path file;
    final SymbolTable words;
    final int start;
    final int[] states;
    final int[] arcs;
    final float[] finalCosts;
    final int[][] sets;
    final int finalLabel;

    private final AtomicReferenceArray<@Nullable Branches> branchesOfState;
    private final Map<IntBuffer, Branches> distinctBranches = new HashMap<>();

    /**
     * Reads a file.
     *
     * @param words by output label
     * @param disambiguators the input labels that take no frame
     */
    public LexiconGraph(Path file, SymbolTable words, TransitionModel model, Set<Integer> disambiguators) {
        LookAheadFst fst = new LookAheadFst(file);
        this.file = file;
        this.words = words;
        start = fst.start();
        sets = fst.sets().toArray(int[][]::new);
        finalLabel = fst.finalLabel();
        states = new int[STATE * fst.states() + 1];
        arcs = new int[fst.arcs().length / 4 * ARC];
        finalCosts = new float[fst.states()];
        branchesOfState = new AtomicReferenceArray<>(fst.states());
        int[] pdfs = Graph.pdfs(model);
        int[] read = fst.arcs();
        int[] setOfState = fst.setOfState();
        int size = 0;
        for (int state = 0, first = 0; state < finalCosts.length; state++) {
            int end = first + 4 * fst.arcCount(state);
            finalCosts[state] = fst.finalCost(state);
            states[STATE * state + SET] = setOfState[state];
            states[STATE * state + FIRST_EMITTING] = size;
            for (int at = first; at < end; at += 4) {
                if (read[at] > 0 && read[at] < pdfs.length) {
                    size = copy(read, at, pdfs[read[at]], setOfState, size);
                }
            }
            states[STATE * state + FIRST_EPSILON] = size;
            for (int at = first; at < end; at += 4) {
                if ((read[at] == 0 || read[at] >= pdfs.length) && isUseful(read[at], read[at + 1], disambiguators)) {
                    size = copy(read, at, Graph.NO_PDF, setOfState, size);
                }
            }
            first = end;
        }
        states[states.length - 1] = size;
    }

    /** They are worked out for the states that a search meets, which are few of all. */
    Branches branches(int state) {
        Branches known = branchesOfState.get(state);
        return known != null ? known : findBranches(state);
    }

    private synchronized Branches findBranches(int state) {
        int first = states[STATE * state + FIRST_EMITTING];
        int end = states[STATE * (state + 1) + FIRST_EMITTING];
        int[] aheads = new int[(end - first) / ARC];
        int count = 0;
        for (int arc = first; arc < end; arc += ARC) {
            if (arcs[arc + AHEAD] != states[STATE * state + SET]) {
                aheads[count++] = arcs[arc + AHEAD];
            }
        }
        Branches branches = distinctBranches.computeIfAbsent(
                IntBuffer.wrap(Branches.distinct(Arrays.copyOf(aheads, count))),
                own -> new Branches(distinctBranches.size(), own.array(), sets, finalLabel));
        for (int arc = first; arc < end; arc += ARC) {
            arcs[arc + BRANCH] = branches.indexOf(arcs[arc + AHEAD]);
        }
        branchesOfState.set(state, branches);
        return branches;
    }

    /** The search backs off by itself, so the arcs that would pass a grammar's {@code #0} are left out. */
    private boolean isUseful(int input, int output, Set<Integer> disambiguators) {
        if (input != 0 && !disambiguators.contains(input)) {
            throw new SyrinxException(file + " has the transition id " + input + ", which the model lacks."
                    + " Name the graph that was made for this model.");
        }
        String word = words.word(output);
        return output == 0 || (word != null && !SymbolTable.isNoWord(word));
    }

    private int copy(int[] read, int at, int pdf, int[] setOfState, int to) {
        arcs[to + PDF] = pdf;
        arcs[to + COST] = read[at + 2];
        arcs[to + AHEAD] = read[at + 1] == 0 ? setOfState[read[at + 3]] : ~read[at + 1];
        arcs[to + TARGET] = read[at + 3];
        arcs[to + ID] = pdf == Graph.NO_PDF ? 0 : read[at];
        return to + ARC;
    }
}
