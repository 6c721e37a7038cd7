package dev.syrinx.plugins.network.training;

import static dev.syrinx.plugins.network.training.Optimiser.RANGE;

import dev.syrinx.api.extension.Services;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.report.Reporter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Runs a {@link Recipe}. Threads take the shards of a batch, whose gradients are added in order, and all randomness
 * comes from the seed and the step. So neither the number of threads nor an interruption changes the result.
 */
public final class Training {
    private final Recipe recipe;
    private final Kernels kernels;
    private final Reporter reporter;
    private final WorkerThreads workers;

    /** For each shard of a batch. */
    private final List<Objective> objectives;

    private final float[][] gradients;
    private final TrainingState state;

    /** The weights of the epoch with the least held-out loss, and the losses of all. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Result(float[] weights, List<Epoch> epochs) {
        public Epoch best() {
            return Training.best(epochs);
        }
    }

    /** {@code objectives} makes a new one on each call. The initial weights are overwritten. */
    public Training(Recipe recipe, float[] weights, Supplier<Objective> objectives, Services services, int threads) {
        this.recipe = recipe;
        this.objectives = Stream.generate(objectives).limit(recipe.shards()).toList();
        kernels = services.kernels();
        reporter = services.reporter();
        workers = new WorkerThreads(threads);
        gradients = new float[recipe.shards()][weights.length];
        state = new TrainingState(recipe, weights);
    }

    /** Throws a {@link FatalException} if the loss is not finite. */
    public Result run() {
        return run(() -> {});
    }

    /** The same, but it goes on from the checkpoint of an earlier run that was stopped, and keeps one of its own. */
    public Result run(Checkpoint checkpoint) {
        if (checkpoint.restore(state)) {
            reporter.info("Resuming " + recipe.name() + " from its checkpoint in epoch " + (epoch() + 1));
        }
        Result result = run(() -> checkpoint.saveIfDue(state));
        checkpoint.discard();
        return result;
    }

    private Result run(Runnable afterStep) {
        try (Progress progress = reporter.start("Training " + recipe.name(), state.lastStep - state.step)) {
            while (state.step < state.lastStep) {
                int lastStep = state.lastStep;
                step();
                if (state.step % recipe.batches() == 0) {
                    endEpoch();
                }
                progress.advance(1L + lastStep - state.lastStep);
                afterStep.run();
            }
        }
        return new Result(state.best, List.copyOf(state.epochs));
    }

    private void step() {
        int first = state.step % recipe.batches() * recipe.shards();
        Objective.Loss loss = workers.sum(
                recipe.shards(),
                shard -> objectives
                        .get(shard)
                        .train(
                                epoch(),
                                first + shard,
                                new Propagation(kernels, state.weights, gradients[shard], random(state.step, shard))),
                Objective.Loss::plus);
        state.epochLoss = state.epochLoss.plus(finite(loss));
        state.step++;
        double rate = recipe.rate() * state.remaining * Math.min(1, (double) state.step / recipe.warmUpSteps());
        workers.forEach((state.weights.length + RANGE - 1) / RANGE, range -> addGradients(range * RANGE));
        workers.forEach(
                state.optimiser.parts(),
                part -> state.optimiser.update(part, state.weights, gradients[0], state.step, rate, kernels));
        if (state.step >= recipe.warmUpSteps()) {
            state.remaining *= 1 - 1.0 / (state.lastStep - state.step + 1);
        }
    }

    private void addGradients(int start) {
        int count = Math.min(RANGE, state.weights.length - start);
        for (int shard = 1; shard < gradients.length; shard++) {
            kernels.addScaled(gradients[0], start, 1, gradients[shard], start, count);
        }
    }

    private void endEpoch() {
        Epoch epoch =
                new Epoch(epoch(), state.epochLoss.mean(), finite(heldOutLoss()).mean());
        state.epochLoss = Objective.Loss.NONE;
        state.epochs.add(epoch);
        reporter.detail(String.format(
                Locale.ROOT,
                "%s epoch %d: loss %.3f in training, %.3f held out",
                recipe.name(),
                epoch.number(),
                epoch.trainingLoss(),
                epoch.heldOutLoss()));
        int sinceBest = epoch.number() - best(state.epochs).number();
        if (sinceBest == 0) {
            state.best = state.weights.clone();
        } else if (sinceBest >= recipe.patience()) {
            // A short run at a falling rate removes the noise of the last steps.
            state.lastStep = Math.min(state.lastStep, state.step + (1 + epoch.number() / 8) * recipe.batches());
        }
    }

    private Objective.Loss heldOutLoss() {
        return workers.sum(
                recipe.shards(),
                first -> {
                    Objective.Loss loss = Objective.Loss.NONE;
                    for (int shard = first; shard < recipe.heldOutShards(); shard += recipe.shards()) {
                        Propagation pass = Propagation.forwardOnly(kernels, state.weights, random(-1, shard));
                        loss = loss.plus(objectives.get(first).heldOutLoss(shard, pass));
                    }
                    return loss;
                },
                Objective.Loss::plus);
    }

    private Objective.Loss finite(Objective.Loss loss) {
        if (!Double.isFinite(loss.sum())) {
            throw new FatalException("The loss of " + recipe.name() + " is no longer a finite number, after "
                    + Listing.count(state.step, "step") + ". Train it with a lower learning-rate than " + recipe.rate()
                    + ".");
        }
        return loss;
    }

    /** The epochs that are complete. */
    private int epoch() {
        return state.step / recipe.batches();
    }

    private RandomGenerator random(int step, int shard) {
        long run = new SplittableRandom(recipe.seed()).nextLong();
        return new SplittableRandom(run + ((long) step << Integer.SIZE) + shard).split();
    }

    private static Epoch best(List<Epoch> epochs) {
        return Collections.min(epochs, Comparator.comparingDouble(Epoch::heldOutLoss));
    }
}
