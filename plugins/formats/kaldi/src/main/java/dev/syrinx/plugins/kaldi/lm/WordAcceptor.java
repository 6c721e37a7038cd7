package dev.syrinx.plugins.kaldi.lm;

import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.fst.Fst;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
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
            for (long arc = fst.firstArc(state), end = fst.endOfArcs(state); arc < end; arc += Fst.ARC_BYTES) {
                if (fst.output(arc) > limit) {
                    throw new SyrinxException(file() + " has the label " + fst.output(arc) + " at byte " + arc
                            + ", which is too high for a word. Copy the file again.");
                }
                predicted.set(fst.output(arc));
            }
        }
        predicted.clear(0);
        table.ifPresent(words -> IntStream.range(0, words.size())
                .filter(label -> SymbolTable.isNoWord(Objects.requireNonNullElse(words.word(label), "")))
                .forEach(predicted::clear));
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
            long first = fst.firstArc(state);
            arcs = new long[(int) ((fst.endOfArcs(state) - first) / Fst.ARC_BYTES)];
            for (int index = 0; index < arcs.length; index++) {
                int label = fst.output(first + (long) index * Fst.ARC_BYTES);
                arcs[index] = (predicted.get(label) ? (long) label << Integer.SIZE : 0) | index;
            }
            Arrays.sort(arcs);
            sorted.set(state, arcs);
        }
        return arcs;
    }
}
