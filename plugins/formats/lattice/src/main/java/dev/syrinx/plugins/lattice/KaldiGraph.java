package dev.syrinx.plugins.lattice;

import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeBuilder;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.plugins.kaldi.fst.LatticeArchive;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the arcs and final states of one of Kaldi's lattices. A final state is kept as an arc to one common end. */
final class KaldiGraph implements LatticeArchive.Arcs {
    private static final int END = LatticeArchive.END;

    static final String EPSILON = "0";

    private final KaldiConventions conventions;
    private final Optional<SymbolTable> table;
    private final LatticeBuilder builder;
    private final Map<Integer, Integer> wordsByLabel = new HashMap<>();
    private final IntStream.Builder fromStates = IntStream.builder();
    private final IntStream.Builder toStates = IntStream.builder();
    private final IntStream.Builder arcWords = IntStream.builder();
    private final List<int[]> transitionIds = new ArrayList<>();

    /** The acoustic and then the graph cost of each arc. */
    private final DoubleStream.Builder arcCosts = DoubleStream.builder();

    /** The arcs of a plain lattice that hold a transition id and nothing else. */
    private final BitSet bareFrames = new BitSet();

    /** The first label that the table lacks. */
    private @Nullable String unknownLabel;

    private int highestState;
    private int finals;

    /** The latest final state that has no weight. */
    private int plainFinal = -1;

    KaldiGraph(String id, KaldiConventions conventions, Optional<SymbolTable> table) {

        this.conventions = conventions;
        this.table = table;
        builder = new LatticeBuilder(
                id, List.of(Column.ACOUSTIC, Column.LM), new Weights(1 / conventions.acousticScale(), 0));
    }

    boolean hasFinalState() {
        return finals > 0;
    }

    /** The sentence about a label that the table lacks, if an arc had one. */
    Optional<String> unknownLabel() {
        return Optional.ofNullable(unknownLabel)
                .map(label -> "the label " + label + " is not in "
                        + table.orElseThrow().file() + ". Name the words.txt of the graph that made this lattice.");
    }

    /** The word that a label stands for, as {@link #addWord} takes it. */
    int word(String label) {
        return table.isPresent() ? word(SymbolTable.label(label), label) : word(label.equals(EPSILON) ? 0 : -1, label);
    }

    private int word(int label, @Nullable String written) {
        String spelled = table.isPresent() ? table.get().word(label) : null;
        if (label != 0 && spelled == null) {
            spelled = written == null ? Integer.toString(label) : written;
            unknownLabel = table.isPresent() && unknownLabel == null ? spelled : unknownLabel;
        }
        return label == 0 || spelled == null || SymbolTable.isNoWord(spelled) ? Lattice.NO_WORD : builder.word(spelled);
    }

    @Override
    public void add(int from, int to, int label, double graphCost, double acousticCost, int[] frames, boolean compact) {
        Integer word = wordsByLabel.get(label);
        if (word == null) {
            word = word(label, null);
            wordsByLabel.put(label, word);
        }
        addWord(from, to, word, graphCost, acousticCost, frames, compact);
    }

    /** As {@link #add}, with a {@link #word} in place of the label. */
    void addWord(int from, int to, int word, double graphCost, double acousticCost, int[] frames, boolean compact) {
        boolean free = graphCost == 0 && acousticCost == 0;
        if (to == END) {
            finals++;
            plainFinal = free && frames.length == 0 ? from : plainFinal;
        }
        highestState = Math.max(highestState, to == END ? from : Math.max(from, to));

        bareFrames.set(transitionIds.size(), !compact && free && frames.length == 1 && word == Lattice.NO_WORD);
        fromStates.add(from);
        toStates.add(to);
        arcWords.add(word);
        transitionIds.add(frames);
        arcCosts.add(acousticCost).add(graphCost);
    }

    /** Builds the lattice, which must have a final state, and names the file if that fails. */
    Lattice build(int startState, Path file) {
        highestState = Math.max(highestState, startState);
        int[] sources = fromStates.build().toArray();
        int[] targets = toStates.build().toArray();
        IntUnaryOperator nodeOf = numbering(startState, sources, targets);
        Arrays.setAll(sources, arc -> nodeOf.applyAsInt(sources[arc]));
        Arrays.setAll(targets, arc -> nodeOf.applyAsInt(targets[arc]));
        int start = nodeOf.applyAsInt(startState);
        int nodes = nodeOf.applyAsInt(END) + 1;
        for (double seconds : times(new Links(nodes, sources, targets), start, sources, targets, nodes)) {
            builder.addNode(seconds);
        }
        addArcs(sources, targets, nodes);
        boolean hasOwnEnd = finals == 1 && plainFinal >= 0 && plainFinal != startState;
        return Links.build(builder, start, nodeOf.applyAsInt(hasOwnEnd ? plainFinal : END), file);
    }

    /**
     * In a plain lattice, a word's arc has only its first frame, and takes the others from the chain of bare arcs after
     * it. Kaldi numbers the states of a chain upwards, after all others. So where the number falls a word ends, even if
     * a pause without a cost follows.
     */
    private void addArcs(int[] sources, int[] targets, int nodes) {
        int[] lastExit = new int[nodes];
        int[] exits = new int[nodes];
        int[] entries = new int[nodes];
        for (int arc = 0; arc < sources.length; arc++) {
            lastExit[sources[arc]] = arc;
            exits[sources[arc]]++;
            entries[targets[arc]]++;
        }
        IntPredicate goesOn = arc -> sources[arc] < targets[arc]
                && exits[targets[arc]] == 1
                && entries[targets[arc]] == 1
                && bareFrames.get(lastExit[targets[arc]]);
        int[] words = arcWords.build().toArray();
        double[] costs = arcCosts.build().toArray();
        for (int arc = 0; arc < sources.length; arc++) {
            int last = arc;
            int[] frames = transitionIds.get(arc);
            if (words[arc] != Lattice.NO_WORD && goesOn.test(arc)) {
                IntStream.Builder joined = IntStream.builder();
                IntStream.of(frames).forEach(joined);
                while (goesOn.test(last)) {
                    last = lastExit[targets[last]];
                    joined.add(transitionIds.get(last)[0]);
                }
                frames = joined.build().toArray();
            }
            builder.addArc(sources[arc], targets[last], words[arc]);
            builder.setAlignment(arc, frames);
            builder.setScore(arc, 0, 0 - costs[2 * arc]);
            builder.setScore(arc, 1, 0 - costs[2 * arc + 1]);
        }
    }

    /** Numbers the nodes in the order of the states, with the common end last. Large gaps are closed to save memory. */
    private IntUnaryOperator numbering(int startState, int[] sources, int[] targets) {
        if (highestState <= 2L * sources.length) {
            return state -> Math.min(state, highestState + 1);
        }
        int[] states = Stream.of(sources, targets, new int[] {startState})
                .flatMapToInt(Arrays::stream)
                .distinct()
                .sorted()
                .toArray();
        return state -> Arrays.binarySearch(states, state);
    }

    /**
     * Returns the time of each node. All are NaN unless there are transition ids and all paths to a state have equally
     * many.
     */
    private double[] times(Links links, int start, int[] sources, int[] targets, int nodes) {
        int[] frames = transitionIds.stream().mapToInt(own -> own.length).toArray();
        double[] reached = new double[nodes];
        links.walk(
                start,
                arc -> reached[targets[arc]] = Math.max(reached[targets[arc]], reached[sources[arc]] + frames[arc]));
        BitSet inconsistent = new BitSet();
        links.walk(start, arc -> {
            if (targets[arc] != nodes - 1 && reached[targets[arc]] != reached[sources[arc]] + frames[arc]) {
                inconsistent.set(targets[arc]);
            }
        });
        boolean timed = inconsistent.isEmpty() && reached[nodes - 1] > 0;
        return Arrays.stream(reached)
                .map(frame -> timed ? frame / conventions.framesPerSecond() : Double.NaN)
                .toArray();
    }
}
