package dev.syrinx.bench;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** OpenBLAS on the matrix product that dense diagonal scoring amounts to, without the sums over the mixtures. */
public class OpenBlasBenchmark extends Measured {
    private static final String LIBRARY = "libopenblas.so.0";
    private static final int ROW_MAJOR = 101;
    private static final int NOT_TRANSPOSED = 111;
    private static final int GAUSSIANS = Shape.STATES * Shape.COMPONENTS;
    private static final int INNER = 2 * Shape.DIMENSION;

    private final Memory weights = matrix(GAUSSIANS * INNER);
    private final Memory powers = matrix(INNER * Shape.FRAMES);
    private final Memory scores = matrix(GAUSSIANS * Shape.FRAMES);

    public static boolean isInstalled() {
        try {
            NativeLibrary.getInstance(LIBRARY);
            return true;
        } catch (UnsatisfiedLinkError e) {
            return false;
        }
    }

    @Benchmark
    @OperationsPerInvocation(Shape.STATES * Shape.FRAMES)
    public void dense() {
        NativeLibrary.getInstance(LIBRARY).getFunction("cblas_sgemm").invokeVoid(new Object[] {
            ROW_MAJOR,
            NOT_TRANSPOSED,
            NOT_TRANSPOSED,
            GAUSSIANS,
            Shape.FRAMES,
            INNER,
            1f,
            weights,
            INNER,
            powers,
            Shape.FRAMES,
            0f,
            scores,
            Shape.FRAMES
        });
    }

    private static Memory matrix(int size) {
        float[] values = new float[size];
        Arrays.fill(values, 0.5f);
        Memory memory = new Memory((long) Float.BYTES * size);
        memory.write(0, values, 0, size);
        return memory;
    }
}
