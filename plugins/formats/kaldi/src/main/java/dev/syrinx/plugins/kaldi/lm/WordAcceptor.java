package dev.syrinx.plugins.kaldi.lm;

import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.fst.Fst;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** An FST projected on its output, with each state's arcs sorted by word when it is first visited. Thread-safe. */
final class WordAcceptor {

    private final Fst fst;
    private final Vocabulary vocabulary;
    private final BitSet predicted = new BitSet();

    /** By state, a word in the high half and the arc's index in the low. Arcs without a word come first, as 0. */
    private final AtomicReferenceArray<long @Nullable []> sorted;

    @FunctionalInterface
    interface ArcVisitor {
        void visit(int target, float cost);
    }

    WordAcceptor(Fst fst, Optional<SymbolTable> table) {
        this.fst = fst;
        sorted = new AtomicReferenceArray<>(fst.states());
        long limit = table.map(SymbolTable::size).orElse(0) + SymbolTable.SPARE_LABELS + fst.bytes() / Fst.ARC_BYTES;
        for (int state = 0; state < fst.states(); state++) {
            for (int label : fst.outputs(state)) {
                if (label < 0 || label > limit) {
                    throw new SyrinxException(file() + " has the label " + label + " on an arc of its state " + state
                            + ", which can be no word's. Copy the file again.");
                }
                predicted.set(label);
            }
        }
        predicted.clear(0);
        for (int label = 0; table.isPresent() && label < predicted.length(); label++) {
            String word = table.get().word(label);
            if (word != null && SymbolTable.isNoWord(word)) {
                predicted.clear(label);
            }
        }
        vocabulary = Labels.vocabulary(file(), table, predicted);
    }

    Path file() {
        return fst.file();
    }

    Vocabulary vocabulary() {
        return vocabulary;
    }

    int states() {
        return fst.states();
    }

    int start() {
        return fst.start();
    }

    float finalCost(int state) {
        return fst.finalCost(state);
    }

    /** Visits the arcs of a state that have a word; with 0, those that have none. */
    void forEachArc(int state, int word, ArcVisitor visitor) {
        long[] arcs = arcs(state);
        int found = Arrays.binarySearch(arcs, (long) word << Integer.SIZE);
        for (int i = found < 0 ? -found - 1 : found; i < arcs.length && arcs[i] >> Integer.SIZE == word; i++) {
            long arc = fst.firstArc(state) + (long) (int) arcs[i] * Fst.ARC_BYTES;
            if (fst.cost(arc) < Float.POSITIVE_INFINITY) {
                visitor.visit(fst.target(arc), fst.cost(arc));
            }
        }
    }

    boolean hasEpsilons(int state) {
        long[] arcs = arcs(state);
        return arcs.length > 0 && arcs[0] >> Integer.SIZE == 0;
    }

    IntStream words(int state) {
        return LongStream.of(arcs(state))
                .mapToInt(arc -> (int) (arc >> Integer.SIZE))
                .filter(word -> word > 0);
    }

    private long[] arcs(int state) {
        long[] arcs = sorted.get(state);
        if (arcs == null) {
            int[] labels = fst.outputs(state);
            arcs = new long[labels.length];
            for (int index = 0; index < arcs.length; index++) {
                arcs[index] = (predicted.get(labels[index]) ? (long) labels[index] << Integer.SIZE : 0) | index;
            }
            Arrays.sort(arcs);
            sorted.set(state, arcs);
        }
        return arcs;
    }
}
