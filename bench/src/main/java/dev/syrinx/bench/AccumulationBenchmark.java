package dev.syrinx.bench;

import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.kernel.KernelChoice;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.acoustic.gmm.MixtureStatistics;
import dev.syrinx.core.acoustic.gmm.PackedMixtures;
import dev.syrinx.core.base.kernel.KernelLoader;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The statistics of training, along a path that stays four frames in each state. An operation is one frame. */
public class AccumulationBenchmark extends Measured {
    private static final int STAY_FRAMES = 4;

    @Param({"SIMD", "SCALAR"})
    public KernelChoice kernel = KernelChoice.SIMD;

    private MixtureStatistics statistics;
    private Features features;
    private Posteriors path;

    @Setup
    public void makeModel() {
        Random random = new Random(1);
        PackedMixtures mixtures =
                new PackedMixtures(Shape.diagonal(random), KernelLoader.load(kernel, Reporter.SILENT));
        statistics = new MixtureStatistics(mixtures, 0, Posteriors.Method.VITERBI);
        features = Shape.features(random);
        int[] states = random.ints(Shape.FRAMES / STAY_FRAMES, 0, Shape.STATES).toArray();
        path = new Posteriors() {
            @Override
            public double logLikelihood() {
                return 0;
            }

            @Override
            public void forEachState(StateVisitor visitor) {
                for (int frame = 0; frame < Shape.FRAMES; frame++) {
                    visitor.visit(frame, states[frame / STAY_FRAMES], 1);
                }
            }

            @Override
            public void forEachTransition(TransitionVisitor visitor) {}
        };
    }

    @Benchmark
    @OperationsPerInvocation(Shape.FRAMES)
    public long accumulate() {
        statistics.add(features, path);
        return statistics.frames();
    }
}
