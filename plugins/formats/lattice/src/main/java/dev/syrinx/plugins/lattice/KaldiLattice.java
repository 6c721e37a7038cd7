package dev.syrinx.plugins.lattice;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.plugins.kaldi.fst.LatticeArchive;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads the lines of one lattice: {@code from to word weight} if it is compact, {@code from to transition-id word
 * weight} if not, and {@code state weight} for a final state. A weight is {@code graph-cost,acoustic-cost} and perhaps
 * {@code ,transition-ids}; one that costs nothing may be left out.
 */
final class KaldiLattice {
    private final String id;
    private final TextReader text;
    private final KaldiGraph graph;
    private int startState = -1;
    private int highestState;
    private int highestListed;

    KaldiLattice(String id, TextReader text, KaldiGraph graph) {
        this.id = id;
        this.text = text;
        this.graph = graph;
    }

    String id() {
        return id;
    }

    boolean isEmpty() {
        return startState < 0;
    }

    int highestState() {
        return highestState;
    }

    /** Whether there is a final state, and the lines, which Kaldi writes in order of state, have reached the last. */
    boolean isComplete() {
        return graph.hasFinalState() && highestListed == highestState;
    }

    void add(List<String> fields) {
        int size = fields.size();
        if (size > 5) {
            throw text.error(
                    "an arc has at most five fields. Write: from to word graph-cost,acoustic-cost,transition-ids");
        }
        int from = state(fields.get(0));
        startState = isEmpty() ? from : startState;
        highestListed = Math.max(highestListed, from);
        boolean weighted = size == 2 || size == 5 || (size == 4 && fields.get(3).indexOf(',') >= 0);
        int labels = size - (weighted ? 3 : 2);
        String weight = weighted ? fields.get(size - 1) : "0,0";
        int first = weight.indexOf(',');
        int second = weight.indexOf(',', first + 1);
        double graphCost = Decimals.parse(weight, 0, Math.max(0, first));
        double acousticCost = Decimals.parse(weight, first + 1, second < 0 ? weight.length() : second);
        boolean plainFrame = labels == 2 && !fields.get(2).equals(KaldiGraph.EPSILON);
        int[] frames = plainFrame
                ? transitionIds(fields.get(2), 0)
                : transitionIds(weight, second < 0 ? weight.length() : second + 1);
        if (!(Math.min(graphCost, acousticCost) > -Decimals.LIMIT)
                || IntStream.of(frames).anyMatch(frame -> frame < 0)) {
            throw text.error("'" + (plainFrame ? fields.get(2) + " " : "") + weight
                    + "' is not a weight. Write graph-cost,acoustic-cost,transition-ids.");
        }
        if (Math.max(graphCost, acousticCost) >= Decimals.LIMIT) {
            return;
        }
        int word = size <= 2 ? Lattice.NO_WORD : graph.word(fields.get(1 + labels));
        graph.unknownLabel().ifPresent(fault -> {
            throw text.error(fault);
        });
        graph.addWord(
                from,
                size <= 2 ? LatticeArchive.END : state(fields.get(1)),
                word,
                graphCost,
                acousticCost,
                frames,
                labels != 2);
    }

    Lattice build() {
        if (!graph.hasFinalState()) {
            throw text.error("the lattice '" + id + "' has no final state. If the file is cut short, copy it again.");
        }
        return graph.build(startState, text.file());
    }

    /** The numbers between underscores, from an index on; -1 for what is no number. */
    static int[] transitionIds(String field, int from) {
        IntStream.Builder ids = IntStream.builder();
        for (int start = from, end; start < field.length(); start = end + 1) {
            end = field.indexOf('_', start);
            end = end < 0 ? field.length() : end;
            ids.add(Decimals.index(field, start, end));
        }
        return ids.build().toArray();
    }

    private int state(String field) {
        int state = Decimals.index(field);
        if (state < 0) {
            throw text.error("'" + field + "' is not the number of a state. Correct it, or check the path.");
        }
        highestState = Math.max(highestState, state);
        return state;
    }
}
