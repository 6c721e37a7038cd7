package dev.syrinx.bench;

import dev.syrinx.api.kernel.KernelChoice;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.gmm.PackedMixtures;
import dev.syrinx.core.kernel.KernelLoader;
import dev.syrinx.testkit.TinyModels;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Every state of a mid-sized model on every frame, asked for one by one as a search asks, with the sum over each
 * mixture included. An operation is one Gaussian on one frame.
 */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class ScoringBenchmark {
    private static final int STATES = 2000;
    private static final int COMPONENTS = 16;
    private static final int DIMENSION = 39;
    private static final int FRAMES = 480;

    @Param({"SIMD", "SCALAR"})
    public KernelChoice kernel = KernelChoice.SIMD;

    private PackedMixtures mixtures;
    private Features features;

    @Setup
    public void makeModel() {
        Random random = new Random(1);
        List<Mixture> states = Stream.generate(() -> TinyModels.mixture(random, COMPONENTS, DIMENSION))
                .limit(STATES)
                .toList();
        mixtures = new PackedMixtures(states, KernelLoader.load(kernel, Reporter.SILENT));
        features = TinyModels.features(random, FRAMES, DIMENSION);
    }

    @Benchmark
    @OperationsPerInvocation(STATES * COMPONENTS * FRAMES)
    public float diagonalScoring() {
        StateScores scores = mixtures.score(features);
        float total = 0;
        for (int frame = 0; frame < FRAMES; frame++) {
            for (int state = 0; state < STATES; state++) {
                total += scores.logLikelihood(state, frame);
            }
        }
        return total;
    }
}
