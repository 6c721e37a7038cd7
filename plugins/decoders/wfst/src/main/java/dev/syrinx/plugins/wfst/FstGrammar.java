package dev.syrinx.plugins.wfst;

import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.fst.Fst;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * A {@code Gr.fst} of the type {@code vector} or {@code const}. Its input labels are the lexicon's, and its output
 * labels those of {@code words.txt}. An arc without output backs off.
 */
public final class FstGrammar extends Grammar {
    private final Fst fst;
    private final Map<Integer, Integer> outputs = new HashMap<>();

    public FstGrammar(Fst fst) {
        this.fst = fst;
        for (int state = 0; state < fst.states(); state++) {
            int last = 0;
            for (long arc = fst.firstArc(state), end = fst.endOfArcs(state); arc < end; arc += Fst.ARC_BYTES) {
                int input = fst.input(arc);
                boolean word = fst.output(arc) != 0;
                if (input < last || (word && (input == last || !keepsOutput(input, fst.output(arc))))) {
                    throw new SyrinxException(fst.file()
                            + " must be sorted by input and deterministic, with one word for"
                            + " each label, and its state " + state + " is not. Make it with mkgraph_lookahead.sh.");
                }
                last = input;
            }
        }
    }

    private boolean keepsOutput(int input, int output) {
        return outputs.computeIfAbsent(input, first -> output) == output;
    }

    /** The words of the lexicon's labels, given those of this FST's output. */
    public SymbolTable inputWords(SymbolTable outputWords) {
        return outputWords.relabelled(outputs);
    }

    @Override
    int start() {
        return fst.start();
    }

    @Override
    Predictions predictions(int state) {
        return Predictions.of(arcs(state)
                .filter(arc -> fst.output(arc) != 0)
                .map(arc -> Predictions.entry(fst.input(arc), fst.cost(arc)))
                .toArray());
    }

    @Override
    float finalCost(int state) {
        return fst.finalCost(state);
    }

    @Override
    void forEachBackoff(int state, ArcVisitor visitor) {
        arcs(state).filter(arc -> fst.output(arc) == 0).forEach(arc -> visitor.visit(fst.target(arc), fst.cost(arc)));
    }

    @Override
    int next(int state, int label) {
        long low = fst.firstArc(state);
        for (long count = (fst.endOfArcs(state) - low) / Fst.ARC_BYTES; count > 0; count /= 2) {
            low += fst.input(low + count / 2 * Fst.ARC_BYTES) < label ? (count - count / 2) * Fst.ARC_BYTES : 0;
        }
        return fst.target(low);
    }

    private LongStream arcs(int state) {
        long first = fst.firstArc(state);
        return LongStream.range(0, (fst.endOfArcs(state) - first) / Fst.ARC_BYTES)
                .map(index -> first + index * Fst.ARC_BYTES);
    }
}
