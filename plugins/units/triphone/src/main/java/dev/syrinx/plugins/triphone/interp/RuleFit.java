package dev.syrinx.plugins.triphone.interp;

import dev.syrinx.api.report.UsageException;
import dev.syrinx.plugins.numerics.Matrix;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * Fits the rule for one edge of one phone, or of a class of them. With p the phone's mean, and for each biphone its
 * mean b, its weight n and its neighbour's mean q, the matrices A and B minimise
 *
 * <pre>sum of n |b - A q - B p|^2 + ridge (|A|^2 + |B - I|^2)</pre>
 *
 * <p>So without data the rule gives the monophone. The ridge also makes the solution unique, which it otherwise is not
 * for full matrices, since p is the same in every equation. Each dimension is measured in the biphones' mean unit.
 */
final class RuleFit {
    private final double[] deviations;
    private final double ridge;
    private final int dimension;
    /** A row for each biphone, times the root of its weight: q and then p. */
    private final Matrix inputs;
    /** A row for each biphone, times the root of its weight: b - p. */
    private final Matrix shifts;

    /** One trained biphone state, with its own monophone state and the one beside it. */
    @SuppressWarnings("ArrayRecordComponent") // Only read, and never compared.
    record Biphone(double[] neighbour, double[] own, double[] mean, double[] units, double weight) {}

    RuleFit(int dimension, List<Biphone> biphones, double ridge) {
        this.dimension = dimension;
        this.ridge = ridge;
        deviations = IntStream.range(0, dimension)
                .mapToDouble(d -> biphones.stream()
                        .mapToDouble(b -> b.units()[d])
                        .average()
                        .orElse(1))
                .toArray();
        inputs = scaled(biphones, 2 * dimension, (b, i) -> i < dimension ? b.neighbour()[i] : b.own()[i - dimension]);
        shifts = scaled(biphones, dimension, (b, d) -> b.mean()[d] - b.own()[d]);
    }

    Rule rule(Method method) {
        return switch (method) {
            case AVERAGE -> Rule.uniform(dimension, 0.5, 0.5);
            case SCALAR -> {
                double[] weights = shared(0, dimension);
                yield Rule.uniform(dimension, weights[0], weights[1]);
            }
            case DIAGONAL ->
                new Rule.Diagonal(Matrix.ofRows(IntStream.range(0, dimension)
                        .mapToObj(d -> shared(d, 1))
                        .toArray(double[][]::new)));
            case FULL -> full();
        };
    }

    /** The weighted squared error that is left with a pair of weights for each dimension. */
    double error() {
        double sum = 0;
        for (int d = 0; d < dimension; d++) {
            double[] weights = shared(d, 1);
            for (int row = 0; row < inputs.rows(); row++) {
                double fitted = weights[0] * inputs.get(row, d) + (weights[1] - 1) * inputs.get(row, dimension + d);
                sum += (shifts.get(row, d) - fitted) * (shifts.get(row, d) - fitted);
            }
        }
        return sum;
    }

    /**
     * Returns the two weights that {@code count} dimensions share. There is an equation for each biphone and dimension.
     */
    private double[] shared(int first, int count) {
        int equations = inputs.rows() * count;
        Matrix solution = solve(
                Matrix.of(equations, 2, (row, mean) -> inputs.get(row / count, mean * dimension + first + row % count)),
                Matrix.of(equations, 1, (row, only) -> shifts.get(row / count, first + row % count)),
                ridge * count);
        return new double[] {solution.get(0, 0), 1 + solution.get(1, 0)};
    }

    private Rule full() {
        Matrix solution = solve(inputs, shifts, ridge);
        return new Rule.Full(Matrix.of(
                dimension,
                2 * dimension,
                (d, i) ->
                        solution.get(i, d) * deviations[d] / deviations[i % dimension] + (i == dimension + d ? 1 : 0)));
    }

    /** Solves the normal equations, (X'X + ridge I) W = X'Y. */
    private static Matrix solve(Matrix x, Matrix y, double ridge) {
        Matrix transposed = x.transpose();
        return transposed
                .times(x)
                .plus(Matrix.identity(x.columns()).times(ridge))
                .solve(transposed.times(y))
                .orElseThrow(() -> new UsageException("The biphones do not determine the weights. Raise 'ridge'."));
    }

    private Matrix scaled(List<Biphone> biphones, int columns, ToDoubleBiFunction<Biphone, Integer> value) {
        return Matrix.of(biphones.size(), columns, (row, i) -> {
            Biphone biphone = biphones.get(row);
            return Math.sqrt(biphone.weight()) * value.applyAsDouble(biphone, i) / deviations[i % dimension];
        });
    }
}
