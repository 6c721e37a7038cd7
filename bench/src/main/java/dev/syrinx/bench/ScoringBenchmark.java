package dev.syrinx.bench;

import dev.syrinx.api.kernel.KernelChoice;
import dev.syrinx.api.model.Codebook;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.acoustic.gmm.GmmScorer;
import dev.syrinx.core.base.kernel.GaussianKernels;
import dev.syrinx.core.base.kernel.KernelLoader;
import dev.syrinx.testsupport.TinyModels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Scores of states, mixture sums included. An operation is one such score. */
public class ScoringBenchmark extends Measured {
    private static final int FULL_COMPONENTS = 2;
    private static final int CODEBOOKS = 16;
    private static final int CODEBOOK_SIZE = 128;
    private static final int[] STREAMS = {13, 13, 13};

    /** As in a beam search, a tenth of the states are alive, each for a few frames. */
    private static final int ALIVE = Shape.STATES / 10;

    private static final int MEAN_LIFE_FRAMES = 8;

    /** How the states get their Gaussians. */
    public enum Kind {
        DIAGONAL,
        FULL,
        SHARED
    }

    @Param({"SIMD", "SCALAR"})
    public KernelChoice kernel = KernelChoice.SIMD;

    @Param
    public Kind kind = Kind.DIAGONAL;

    private Function<Features, StateScores> scorer;
    private Features features;
    private int[][] alive;
    private int blockFrames;

    @Setup
    public void makeModel() {
        Random random = new Random(1);
        GaussianKernels kernels = KernelLoader.load(kernel, Reporter.SILENT);
        blockFrames = kernels.blockFrames();
        scorer = GmmScorer.of(mixtures(random), kernels);
        features = Shape.features(random);
        alive = new int[Shape.FRAMES][];
        int[] states = random.ints(ALIVE, 0, Shape.STATES).toArray();
        for (int frame = 0; frame < Shape.FRAMES; frame++) {
            Arrays.setAll(
                    states, i -> random.nextInt(MEAN_LIFE_FRAMES) == 0 ? random.nextInt(Shape.STATES) : states[i]);
            alive[frame] = states.clone();
        }
    }

    private List<Mixture> mixtures(Random random) {
        return switch (kind) {
            case DIAGONAL -> Shape.diagonal(random);
            case FULL ->
                Stream.generate(() -> TinyModels.fullMixture(random, FULL_COMPONENTS, Shape.DIMENSION))
                        .limit(Shape.STATES)
                        .toList();
            case SHARED ->
                Stream.generate(() -> TinyModels.mixture(random, CODEBOOK_SIZE, Shape.DIMENSION))
                        .limit(CODEBOOKS)
                        .map(own -> new Codebook(STREAMS, own.means(), own.variances()))
                        .flatMap(codebook ->
                                Stream.generate(() -> evenlyWeighted(codebook)).limit(Shape.STATES / CODEBOOKS))
                        .toList();
        };
    }

    private static Mixture evenlyWeighted(Codebook codebook) {
        float[] weights = new float[STREAMS.length * CODEBOOK_SIZE];
        Arrays.fill(weights, 1f / CODEBOOK_SIZE);
        return codebook.weighted(weights);
    }

    /** Every state on every frame. Asking for one frame has the scorer work out its whole block. */
    @Benchmark
    @OperationsPerInvocation(Shape.STATES * Shape.FRAMES)
    public float dense() {
        return askEvery(blockFrames);
    }

    /** The same, with each score then fetched by a call of its own. */
    @Benchmark
    @OperationsPerInvocation(Shape.STATES * Shape.FRAMES)
    public float denseAndRead() {
        return askEvery(1);
    }

    private float askEvery(int frames) {
        StateScores scores = scorer.apply(features);
        float total = 0;
        for (int frame = 0; frame < Shape.FRAMES; frame += frames) {
            for (int state = 0; state < Shape.STATES; state++) {
                total += scores.logLikelihood(state, frame);
            }
        }
        return total;
    }

    @Benchmark
    @OperationsPerInvocation(ALIVE * Shape.FRAMES)
    public float beam() {
        StateScores scores = scorer.apply(features);
        float total = 0;
        for (int frame = 0; frame < Shape.FRAMES; frame++) {
            for (int state : alive[frame]) {
                total += scores.logLikelihood(state, frame);
            }
        }
        return total;
    }
}
