package dev.syrinx.bench;

import dev.syrinx.api.kernel.KernelChoice;
import dev.syrinx.api.kernel.PackedAffine;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.core.base.kernel.KernelLoader;
import java.util.Arrays;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The layers that make up nearly all the work of Vosk's small English network. An operation is one multiply-add. */
public class ProductBenchmark extends Measured {
    /** The outputs of a chunk of a file, and of one of live audio. */
    private static final int FILE_ROWS = 96;

    private static final int LIVE_ROWS = 6;

    /** A multiple of every layer's weights, so that each does the same work in an invocation. */
    private static final int WEIGHTS = 137 * 1280 * 96;

    /** A layer over two frames reads overlapping rows. */
    public enum Layer {
        BOTTLENECK(2, 640, 96, false),
        EXPANSION(2, 96, 640, true),
        OUTPUT(1, 192, 2192, false);

        final int frames;
        final int width;
        final int outputs;
        final boolean rectified;

        Layer(int frames, int width, int outputs, boolean rectified) {
            this.frames = frames;
            this.width = width;
            this.outputs = outputs;
            this.rectified = rectified;
        }
    }

    @Param({"SIMD", "SCALAR"})
    public KernelChoice kernel = KernelChoice.SIMD;

    @Param
    public Layer layer = Layer.BOTTLENECK;

    private PackedAffine affine;
    private float[] in;
    private float[] out;
    private int calls;

    @Setup
    public void pack() {
        Random random = new Random(1);
        float[] weights = floats(random, layer.frames * layer.width * layer.outputs);
        float[] floor = new float[layer.outputs];
        Arrays.fill(floor, layer.rectified ? 0 : Float.NEGATIVE_INFINITY);
        affine = KernelLoader.load(kernel, Reporter.SILENT).pack(weights, floats(random, layer.outputs), floor);
        in = floats(random, (FILE_ROWS + 1) * layer.width);
        out = new float[FILE_ROWS * layer.outputs];
        calls = WEIGHTS / weights.length;
    }

    private static float[] floats(Random random, int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }

    @Benchmark
    @OperationsPerInvocation(FILE_ROWS * WEIGHTS)
    public float[] file() {
        return multiply(FILE_ROWS);
    }

    @Benchmark
    @OperationsPerInvocation(LIVE_ROWS * WEIGHTS)
    public float[] live() {
        return multiply(LIVE_ROWS);
    }

    private float[] multiply(int rows) {
        for (int call = 0; call < calls; call++) {
            affine.apply(in, 0, layer.width, out, 0, layer.outputs, rows);
        }
        return out;
    }
}
