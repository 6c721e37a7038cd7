package dev.syrinx.bench;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** As many independent fused multiply-adds as the core can issue, with no loads. An operation is one FLOP. */
public class PeakBenchmark extends Measured {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int CHAINS = 12;
    private static final int FLOPS = 2 * CHAINS * 16 * 10_000;

    private final float[] values = new float[CHAINS * FLOATS.length()];
    private float factor;

    @Setup
    public void fill() {
        Arrays.fill(values, 1);
        factor = 0.5f;
    }

    @Benchmark
    @OperationsPerInvocation(FLOPS)
    public float[] multiplyAdd() {
        int lanes = FLOATS.length();
        FloatVector half = FloatVector.broadcast(FLOATS, factor);
        FloatVector sum0 = FloatVector.fromArray(FLOATS, values, 0);
        FloatVector sum1 = FloatVector.fromArray(FLOATS, values, lanes);
        FloatVector sum2 = FloatVector.fromArray(FLOATS, values, 2 * lanes);
        FloatVector sum3 = FloatVector.fromArray(FLOATS, values, 3 * lanes);
        FloatVector sum4 = FloatVector.fromArray(FLOATS, values, 4 * lanes);
        FloatVector sum5 = FloatVector.fromArray(FLOATS, values, 5 * lanes);
        FloatVector sum6 = FloatVector.fromArray(FLOATS, values, 6 * lanes);
        FloatVector sum7 = FloatVector.fromArray(FLOATS, values, 7 * lanes);
        FloatVector sum8 = FloatVector.fromArray(FLOATS, values, 8 * lanes);
        FloatVector sum9 = FloatVector.fromArray(FLOATS, values, 9 * lanes);
        FloatVector sum10 = FloatVector.fromArray(FLOATS, values, 10 * lanes);
        FloatVector sum11 = FloatVector.fromArray(FLOATS, values, 11 * lanes);
        for (int step = FLOPS / (2 * CHAINS * lanes); step > 0; step--) {
            sum0 = sum0.fma(half, half);
            sum1 = sum1.fma(half, half);
            sum2 = sum2.fma(half, half);
            sum3 = sum3.fma(half, half);
            sum4 = sum4.fma(half, half);
            sum5 = sum5.fma(half, half);
            sum6 = sum6.fma(half, half);
            sum7 = sum7.fma(half, half);
            sum8 = sum8.fma(half, half);
            sum9 = sum9.fma(half, half);
            sum10 = sum10.fma(half, half);
            sum11 = sum11.fma(half, half);
        }
        sum0.add(sum1)
                .add(sum2)
                .add(sum3)
                .add(sum4)
                .add(sum5)
                .add(sum6)
                .add(sum7)
                .add(sum8)
                .add(sum9)
                .add(sum10)
                .add(sum11)
                .intoArray(values, 0);
        return values;
    }
}
