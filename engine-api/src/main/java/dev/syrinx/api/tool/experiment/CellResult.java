package dev.syrinx.api.tool.experiment;

import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.tool.scoring.ErrorReport;
import dev.syrinx.api.training.Iteration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One combination of the grid's values.
 *
 * @param folder where its model, hypotheses and lattices are, relative to the output folder
 * @param values one for each axis, as the user wrote it; empty where an option's axis does not apply
 * @param snrDb that of its test condition, if that adds noise
 * @param failure why it has no results
 * @param training of its model; with several folds, of the first
 * @param sets {@code dev} if weights were tuned on it, and then each test set; none if it failed
 * @param facts its chains with every option spelled out
 */
public record CellResult(
        String folder,
        List<String> values,
        OptionalDouble snrDb,
        Optional<String> failure,
        Optional<Training> training,
        List<SetResult> sets,
        List<Results.Fact> facts) {
    /** The name of the set that weights are tuned on. Its errors are optimistic. */
    public static final String DEV = "dev";

    /** The label of the fact that holds the stages of its test condition, if there are any. */
    public static final String CONDITION = "Condition";

    public CellResult {
        values = List.copyOf(values);
        sets = List.copyOf(sets);
        facts = List.copyOf(facts);
    }

    /** How a model was trained. Cells that share a model have equal values here. */
    public record Training(int dimension, int states, int gaussians, double cpuSeconds, List<Iteration> curve) {
        public Training {
            curve = List.copyOf(curve);
        }

        /** The size and cost of several models together. They have no curve. */
        public static Training sum(List<Training> models) {
            return new Training(
                    models.stream().mapToInt(Training::dimension).sum(),
                    models.stream().mapToInt(Training::states).sum(),
                    models.stream().mapToInt(Training::gaussians).sum(),
                    models.stream().mapToDouble(Training::cpuSeconds).sum(),
                    List.of());
        }
    }

    /**
     * The errors on one set, with all folds pooled.
     *
     * @param weights those that were tuned; with several folds, the first's; none for combined cells
     * @param cpuSeconds for features, search and rescoring
     */
    public record SetResult(
            String name, ErrorReport errors, Optional<Weights> weights, double audioSeconds, double cpuSeconds) {
        /** CPU-seconds for each second of audio. */
        public double realTimeFactor() {
            return cpuSeconds / audioSeconds;
        }
    }
}
