package dev.syrinx.plugins.adaptation;

import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.training.Adapter;
import dev.syrinx.api.training.ModelOutline;
import dev.syrinx.api.training.Speech;
import dev.syrinx.api.training.Statistics;
import dev.syrinx.plugins.numerics.AffineMap;
import dev.syrinx.plugins.numerics.Matrix;
import dev.syrinx.plugins.numerics.RowStatistics;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/** MLLR of the means (Leggetter and Woodland 1995), with one transform for speech and another for silence. */
@Extension
public final class MllrAdapter implements Adapter {
    private static final Option<Integer> ITERATIONS = Option.integer(
                    "iterations", 1, 100, "How often the speech is aligned and the transforms estimated.")
            .byDefault(1);

    @Override
    public String name() {
        return "mllr";
    }

    @Override
    public String summary() {
        return "Affine transforms of the means, one for speech and one for silence.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(TransformShape.OPTION, TransformShape.FRAMES_PER_DIMENSION, ITERATIONS);
    }

    @Override
    public ModelOutline outline(Options options, ModelOutline before) {
        throw AdaptiveSchedule.changesMixtures(name());
    }

    @Override
    public Result adapt(Options options, Model model, Speech speech) {
        BitSet silence = Silence.statesOf(model);
        Result result = new Result(Optional.empty(), Optional.empty());
        for (int iteration = 0; iteration < options.get(ITERATIONS); iteration++) {
            Model current = result.model().orElse(model);
            Statistics statistics = speech.accumulate(current, Posteriors.Method.VITERBI);
            Kernels kernels = speech.services().kernels();
            TransformShape.Estimate spoken =
                    estimate(current, statistics, state -> !silence.get(state), options, kernels);
            // Silence has few Gaussians and often falls back to a smaller transform, so that is not reported.
            Optional<AffineMap> ofSilence = estimate(current, statistics, silence::get, options, kernels)
                    .transform()
                    .map(AffineMap::of);
            Optional<AffineMap> ofSpeech = spoken.transform().map(AffineMap::of);
            if (ofSpeech.isEmpty() && ofSilence.isEmpty()) {
                return new Result(result.model(), spoken.shortfall());
            }
            Model moved = Means.moved(
                    current,
                    (state, component, mean) -> (silence.get(state) ? ofSilence : ofSpeech)
                            .map(map -> map.apply(mean))
                            .orElse(mean));
            result = new Result(Optional.of(moved), spoken.shortfall());
        }
        return result;
    }

    /**
     * Estimates the transform. Each row is a weighted regression of the speaker's frames on the means of their
     * Gaussians: w_i = G_i^-1 k_i.
     */
    private static TransformShape.Estimate estimate(
            Model model, Statistics statistics, IntPredicate states, Options options, Kernels kernels) {
        int dimension = model.dimension();
        RowStatistics rows = new RowStatistics(dimension, kernels);
        IntStream.range(0, model.states())
                .filter(states)
                .forEach(state -> add(model.mixtures().get(state), state, statistics, rows));
        double frames = IntStream.range(0, model.states())
                .filter(states)
                .mapToDouble(statistics::occupancy)
                .sum();
        List<Matrix> quadratics = rows.quadratics();
        List<double[]> linears = rows.linears();
        return TransformShape.largest(options, frames, dimension, shape -> {
            double[][] solved = IntStream.range(0, dimension)
                    .mapToObj(row -> quadratics
                            .get(row)
                            .inverseWithin(shape.freeColumns(row, dimension))
                            .map(inverse -> inverse.times(linears.get(row))))
                    .flatMap(Optional::stream)
                    .toArray(double[][]::new);
            return solved.length == dimension ? Optional.of(Matrix.ofRows(solved)) : Optional.empty();
        });
    }

    private static void add(Mixture mixture, int state, Statistics statistics, RowStatistics rows) {
        float[] means = mixture.means();
        float[] weights = new float[mixture.dimension()];
        float[] targets = new float[mixture.dimension()];
        for (int component = 0; component < mixture.components(); component++) {
            double occupancy = statistics.occupancy(state, component);
            if (occupancy > 0) {
                for (int d = 0; d < weights.length; d++) {
                    weights[d] = (float) (occupancy / mixture.variance(component, d));
                    targets[d] = (float) (statistics.sum(state, component, d) / mixture.variance(component, d));
                }
                rows.add(means, component * weights.length, weights, targets);
            }
        }
    }
}
