package dev.syrinx.core.measure.rescoring;

import dev.syrinx.api.Rescored;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeOperations;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.report.Progress;
import dev.syrinx.core.base.work.Workers;
import dev.syrinx.core.measure.errors.WordAlignment;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Minimum error rate training (Och 2003) of the word penalty and every scale but the acoustic one. It gathers the paths
 * that are best under weights around the current ones, moves by exact line searches over those paths, and repeats until
 * the lattices have nothing new to offer there.
 *
 * <p>A point holds the scales in the order of {@code columns}, then the word penalty.
 */
final class WeightTuner {
    private static final int MAX_ROUNDS = 10;
    private static final int FIRST_PROBES = 16;
    private static final int PROBES = 4;
    private static final int SWEEPS = 8;
    /** How far a line search looks, in {@link #units}. */
    private static final double RANGE = 3;

    private static final MathContext DIGITS = new MathContext(4);

    private record Utterance(
            Lattice lattice, List<String> reference, Candidates candidates, Map<List<String>, Integer> errors) {}

    /** The errors of the best paths under some weights, and how many of those paths were new. */
    private record Outcome(int errors, int discoveries) {}

    private final List<Utterance> utterances;
    private final Workers workers;
    private final LatticeOperations operations;
    private final Weights initial;
    private final List<Column> columns;
    private final SplittableRandom random = new SplittableRandom(1);

    private WeightTuner(List<Utterance> utterances, Workers workers, LatticeOperations operations) {
        this.utterances = utterances;
        this.workers = workers;
        this.operations = operations;
        initial = utterances.get(0).lattice().weights();
        columns = utterances.stream()
                .flatMap(utterance -> utterance.lattice().columns().stream())
                .filter(column -> !column.equals(Column.ACOUSTIC))
                .distinct()
                .toList();
    }

    /** Starts from the first lattice's weights, and never ends with more errors than those make. */
    static Rescored.Tuning tune(
            List<Lattice> lattices, List<Transcript> transcripts, Workers workers, Services services) {
        References references = new References(transcripts);
        references.compareWith(lattices.stream().map(Lattice::id).toList(), services.reporter());
        List<Utterance> utterances = lattices.stream()
                .flatMap(lattice -> references.of(lattice).stream()
                        .map(words -> new Utterance(lattice, words, new Candidates(), new HashMap<>())))
                .toList();
        try (Progress progress = services.reporter().start("Tuning", MAX_ROUNDS)) {
            return new WeightTuner(utterances, workers, services.lattices()).search(progress);
        }
    }

    private Rescored.Tuning search(Progress progress) {
        int before = decode(own -> own).errors();
        double[] point = new double[columns.size() + 1];
        Arrays.setAll(point, i -> i < columns.size() ? initial.scale(columns.get(i)) : initial.wordPenalty());
        double[] best = point;
        int atStart = decode(point).errors();
        int fewest = atStart;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            int discoveries = probes(point, round).stream()
                    .mapToInt(probe -> decode(probe).discoveries())
                    .sum();
            point = descend(point);
            Outcome outcome = decode(point);
            // Later rounds know the plateau better and win ties, but only a gain is a reason to move at all.
            if (outcome.errors() <= fewest && outcome.errors() < atStart) {
                fewest = outcome.errors();
                best = point;
            }
            progress.advance(1);
            if (round > 0 && discoveries + outcome.discoveries() == 0) {
                break;
            }
        }
        int words = utterances.stream()
                .mapToInt(utterance -> utterance.reference().size())
                .sum();
        return new Rescored.Tuning(weights(best), columns, words, before, fewest);
    }

    private Outcome decode(double[] point) {
        Weights weights = weights(point);
        return decode(own -> weights);
    }

    /** Finds each lattice's best path, and adds it to the candidates. */
    private Outcome decode(UnaryOperator<Weights> weights) {
        AtomicInteger errors = new AtomicInteger();
        AtomicInteger discoveries = new AtomicInteger();
        workers.forEach(utterances.size(), index -> {
            Utterance utterance = utterances.get(index);
            Lattice lattice = utterance.lattice();
            Hypothesis path = operations.bestPath(lattice.withWeights(weights.apply(lattice.weights())));
            int wrong = utterance
                    .errors()
                    .computeIfAbsent(
                            path.texts(),
                            words -> WordAlignment.of(utterance.reference(), words)
                                    .counts()
                                    .errors());
            double[] features = new double[columns.size() + 1];
            Arrays.setAll(
                    features,
                    i -> i < columns.size()
                            ? path.score(columns.get(i))
                            : path.words().size());
            errors.addAndGet(wrong);
            if (utterance
                    .candidates()
                    .add(initial.scale(Column.ACOUSTIC) * path.score(Column.ACOUSTIC), features, wrong)) {
                discoveries.incrementAndGet();
            }
        });
        return new Outcome(errors.get(), discoveries.get());
    }

    /** Searches along random directions, which can follow a slanting valley, and along each axis. */
    private double[] descend(double[] from) {
        int[] free = IntStream.range(0, from.length)
                .filter(i -> utterances.stream()
                        .anyMatch(utterance -> utterance.candidates().differIn(i)))
                .toArray();
        double[] point = from.clone();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double[] units = units(point);
            List<double[]> slanting = new ArrayList<>();
            List<double[]> axes = new ArrayList<>();
            for (int axis : free) {
                double[] direction = new double[point.length];
                Arrays.stream(free).forEach(i -> direction[i] = units[i] * (i == axis ? 1 : random.nextDouble(-1, 1)));
                slanting.add(direction);
                axes.add(IntStream.range(0, point.length)
                        .mapToDouble(i -> i == axis ? units[i] : 0)
                        .toArray());
            }
            Stream.concat(slanting.stream(), axes.stream()).forEach(direction -> move(point, direction));
        }
        return Arrays.stream(point)
                .map(weight -> new BigDecimal(weight, DIGITS).doubleValue())
                .toArray();
    }

    /** Moves to the best point on a line, as far as no scale turns negative. */
    private void move(double[] point, double[] direction) {
        double low = -RANGE;
        double high = RANGE;
        for (int i = 0; i < columns.size(); i++) {
            double zero = -Math.max(0, point[i]) / direction[i];
            low = direction[i] > 0 ? Math.max(low, zero) : low;
            high = direction[i] < 0 ? Math.min(high, zero) : high;
        }
        if (high - low > 1e-9) {
            SortedMap<Double, Integer> changes = new TreeMap<>();
            utterances.forEach(utterance -> utterance.candidates().addChanges(point, direction, changes));
            double step = new ErrorProfile(changes, low, high).best();
            Arrays.setAll(point, i -> point[i] + step * direction[i]);
            Arrays.setAll(point, i -> Math.abs(point[i]) < 1e-9 ? 0 : point[i]);
        }
    }

    /** Points far along each axis, which find the edges of a plateau, and random ones that close in with each round. */
    private List<double[]> probes(double[] point, int round) {
        List<double[]> probes = new ArrayList<>();
        for (int axis = 0; axis < point.length; axis++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] shifts = new double[point.length];
                shifts[axis] = sign;
                probes.add(shifted(point, shifts));
            }
        }
        double spread = 1.5 / (1 + 2 * round);
        for (int probe = 0; probe < (round == 0 ? FIRST_PROBES : PROBES); probe++) {
            probes.add(
                    shifted(point, random.doubles(point.length, -spread, spread).toArray()));
        }
        return probes;
    }

    /** A shift multiplies a scale by its exponential, and moves the penalty by twice as many units. */
    private double[] shifted(double[] point, double[] shifts) {
        double[] units = units(point);
        return IntStream.range(0, point.length)
                .mapToDouble(i -> point[i] + units[i] * (i < columns.size() ? Math.expm1(shifts[i]) : 2 * shifts[i]))
                .toArray();
    }

    /** What counts as a large change in each weight. The penalty trades against the largest scale. */
    private double[] units(double[] point) {
        double[] units = Arrays.stream(point)
                .map(weight -> Math.max(1, Math.abs(weight)))
                .toArray();
        units[columns.size()] = Arrays.stream(units).max().orElseThrow();
        return units;
    }

    private Weights weights(double[] point) {
        Weights weights = initial.withWordPenalty(point[columns.size()]);
        for (int i = 0; i < columns.size(); i++) {
            weights = weights.withScale(columns.get(i), point[i]);
        }
        return weights;
    }
}
