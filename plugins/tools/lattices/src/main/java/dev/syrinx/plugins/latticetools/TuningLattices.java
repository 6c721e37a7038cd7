package dev.syrinx.plugins.latticetools;

import dev.syrinx.api.engine.PlanCodecs;
import dev.syrinx.api.io.Codec;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeOperations;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.tool.scoring.ErrorCounts;
import dev.syrinx.api.tool.scoring.References;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rescored lattices that stay in memory while weights are tried on them. For one caller at a time. */
final class TuningLattices {
    private final List<Lattice> lattices;
    private final List<Referenced> referenced;

    private final WorkerThreads workers;
    private final LatticeOperations operations;

    /**
     * What a tuner must know of a lattice.
     *
     * @param referenced whether it has a reference
     */
    record Outline(Weights weights, List<Column> columns, boolean referenced) {
        static Codec<Outline> codec() {
            return Codec.of(
                    (outline, out) -> out.write(PlanCodecs.WEIGHTS, outline.weights)
                            .write(PlanCodecs.COLUMN.list(), outline.columns)
                            .write(Codec.BOOLEAN, outline.referenced),
                    in -> new Outline(
                            in.read(PlanCodecs.WEIGHTS), in.read(PlanCodecs.COLUMN.list()), in.read(Codec.BOOLEAN)));
        }
    }

    /**
     * Weights to be tried.
     *
     * @param weights an empty one stands for each lattice's own
     * @param columns those whose scores are wanted
     */
    record Probes(List<Optional<Weights>> weights, List<Column> columns) {
        static Codec<Probes> codec() {
            Codec<List<Optional<Weights>>> weights =
                    PlanCodecs.WEIGHTS.optional().list();
            return Codec.of(
                    (probes, out) -> out.write(weights, probes.weights).write(PlanCodecs.COLUMN.list(), probes.columns),
                    in -> new Probes(in.read(weights), in.read(PlanCodecs.COLUMN.list())));
        }
    }

    /**
     * A path that was the best.
     *
     * @param features its score in each of the wanted columns, and then its number of words
     * @param referenceWords those of the alternatives that it matches
     */
    record BestPath(double acoustic, List<Double> features, int errors, int referenceWords) {}

    /**
     * What some probes found in the lattices that have a reference.
     *
     * @param errors of all the best paths, for each probe
     * @param bestPaths by id, the distinct ones in the order in which they were found
     */
    record Findings(List<Integer> errors, Map<String, List<BestPath>> bestPaths) {
        static Codec<Findings> codec() {
            Codec<Map<String, List<BestPath>>> bestPaths = Codec.<BestPath>of(
                            (path, out) -> out.writeDouble(path.acoustic)
                                    .write(Codec.DOUBLE.list(), path.features)
                                    .writeInt(path.errors)
                                    .writeInt(path.referenceWords),
                            in -> new BestPath(
                                    in.readDouble(), in.read(Codec.DOUBLE.list()), in.readInt(), in.readInt()))
                    .list()
                    .byName();
            return Codec.of(
                    (findings, out) ->
                            out.write(Codec.INT.list(), findings.errors).write(bestPaths, findings.bestPaths),
                    in -> new Findings(in.read(Codec.INT.list()), in.read(bestPaths)));
        }

        /** Joins what the same probes found in other lattices. */
        static Findings of(List<Findings> parts) {
            Map<String, List<BestPath>> bestPaths = new HashMap<>();
            parts.forEach(part -> bestPaths.putAll(part.bestPaths));
            List<Integer> errors = IntStream.range(0, parts.get(0).errors.size())
                    .mapToObj(probe -> parts.stream()
                            .mapToInt(part -> part.errors.get(probe))
                            .sum())
                    .toList();
            return new Findings(errors, bestPaths);
        }
    }

    /** A lattice with its reference, and the errors of the words that it has given so far. */
    private record Referenced(
            Lattice lattice, Function<List<String>, ErrorCounts> counter, Map<List<String>, ErrorCounts> counts) {
        ErrorCounts count(Hypothesis path) {
            return counts.computeIfAbsent(path.texts(), counter);
        }
    }

    TuningLattices(
            Collection<Lattice> lattices, References references, WorkerThreads workers, LatticeOperations operations) {
        this.lattices = List.copyOf(lattices);

        this.workers = workers;
        this.operations = operations;
        referenced = lattices.stream()
                .flatMap(lattice -> references.of(lattice).stream()
                        .map(counter -> new Referenced(lattice, counter, new HashMap<>())))
                .toList();
    }

    /** By id. */
    Map<String, Outline> outlines() {
        Map<String, Outline> outlines = new HashMap<>();
        BiConsumer<Lattice, Boolean> note = (lattice, hasReference) ->
                outlines.put(lattice.id(), new Outline(lattice.weights(), lattice.columns(), hasReference));
        lattices.forEach(lattice -> note.accept(lattice, false));
        referenced.forEach(one -> note.accept(one.lattice, true));
        return outlines;
    }

    Findings probe(Probes probes) {
        Findings[] parts = new Findings[referenced.size() + 1];
        parts[referenced.size()] = new Findings(Collections.nCopies(probes.weights.size(), 0), Map.of());
        workers.forEach(referenced.size(), index -> {
            Referenced one = referenced.get(index);
            List<BestPath> bestPaths = probes.weights.stream()
                    .map(weights -> bestPath(one, weights, probes.columns))
                    .toList();
            parts[index] = new Findings(
                    bestPaths.stream().map(BestPath::errors).toList(),
                    Map.of(one.lattice.id(), bestPaths.stream().distinct().toList()));
        });
        return Findings.of(List.of(parts));
    }

    /** Hands over each lattice, from any thread. */
    void forEach(Consumer<Lattice> sink) {
        workers.forEach(lattices.size(), index -> sink.accept(lattices.get(index)));
    }

    private BestPath bestPath(Referenced one, Optional<Weights> weights, List<Column> columns) {
        Hypothesis path =
                operations.bestPath(weights.map(one.lattice::withWeights).orElse(one.lattice));
        return new BestPath(
                path.score(Column.ACOUSTIC),
                Stream.concat(columns.stream().map(path::score), Stream.of((double)
                                path.words().size()))
                        .toList(),
                one.count(path).errors(),
                one.count(path).words());
    }
}
