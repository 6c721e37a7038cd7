package dev.syrinx.core.base.kernel;

import static jdk.incubator.vector.VectorOperators.LT;

import dev.syrinx.api.kernel.PackedAffine;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The blocked product on the Vector API, under the same rules as {@link SimdKernels}.
 *
 * <p>Outputs go across the lanes and each input is broadcast, so a few rows fill the vectors as well as many do, and
 * every sum is taken in the same order at any vector width. The weights lie in <em>panels</em> of two vectors of
 * outputs: the biases, the floors, and then each input's weights. The last panel overlaps the one before, so that none
 * is ragged.
 */
final class SimdAffine implements PackedAffine {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();
    private static final int WIDTH = 2 * LANES;
    private static final int HEAD = 2 * WIDTH;
    private static final boolean FUSED = KernelLoader.hasFusedMultiplyAdd();

    /** A panel of 512-bit vectors. Narrower vectors keep to it too, so that all widths give the same bits. */
    static final int FEWEST_OUTPUTS = Math.max(32, WIDTH);

    /** So many rows stay in the second-level cache while all panels pass over them. */
    private static final int BLOCK_ROWS = 96;

    private final float[] packed;
    private final int inputs;
    private final int outputs;
    private final boolean floored;

    SimdAffine(float[] weights, float[] bias, float[] floor) {
        outputs = bias.length;
        inputs = weights.length / outputs;
        packed = new float[(outputs + WIDTH - 1) / WIDTH * WIDTH * (inputs + 2)];
        boolean anyFloor = false;
        for (int column = 0; column < outputs; column += WIDTH) {
            int first = Math.min(column, outputs - WIDTH);
            int panel = column * (inputs + 2);
            System.arraycopy(bias, first, packed, panel, WIDTH);
            System.arraycopy(floor, first, packed, panel + WIDTH, WIDTH);
            for (int lane = 0; lane < WIDTH; lane++) {
                anyFloor |= floor[first + lane] != Float.NEGATIVE_INFINITY;
                spread(weights, (first + lane) * inputs, panel + HEAD + lane);
            }
        }
        floored = anyFloor;
    }

    private void spread(float[] weights, int from, int to) {
        for (int k = 0; k < inputs; k++) {
            packed[to + k * WIDTH] = weights[from + k];
        }
    }

    @Override
    public void apply(float[] in, int inOffset, int inStride, float[] out, int outOffset, int outStride, int rows) {
        for (int top = 0; top < rows; top += BLOCK_ROWS) {
            int height = Math.min(BLOCK_ROWS, rows - top);
            for (int column = 0; column < outputs; column += WIDTH) {
                int panel = column * (inputs + 2);
                int to = outOffset + top * outStride + Math.min(column, outputs - WIDTH);
                multiply(in, inOffset + top * inStride, inStride, out, to, outStride, panel, height);
                if (floored) {
                    raise(out, to, outStride, panel, height);
                }
            }
        }
    }

    /** Tiles of six and four rows add up to any even number from four, so a short chunk wastes one row at most. */
    private void multiply(float[] in, int at, int inStride, float[] out, int to, int outStride, int panel, int rows) {
        for (int row = 0; row < rows; ) {
            int left = rows - row;
            if (left > 8 || left == 5 || left == 6) {
                tile6(
                        in,
                        at + row * inStride,
                        inStride,
                        out,
                        to + row * outStride,
                        outStride,
                        panel,
                        Math.min(6, left) - 1);
                row += 6;
            } else {
                tile4(
                        in,
                        at + row * inStride,
                        inStride,
                        out,
                        to + row * outStride,
                        outStride,
                        panel,
                        Math.min(4, left) - 1);
                row += 4;
            }
        }
    }

    /** Twelve sums, two weights and an input just fit sixteen registers. Rows beyond {@code last} repeat it. */
    private void tile6(float[] in, int at0, int inStride, float[] out, int to, int outStride, int panel, int last) {
        int at1 = at0 + Math.min(1, last) * inStride;
        int at2 = at0 + Math.min(2, last) * inStride;
        int at3 = at0 + Math.min(3, last) * inStride;
        int at4 = at0 + Math.min(4, last) * inStride;
        int at5 = at0 + last * inStride;
        FloatVector low0 = FloatVector.fromArray(FLOATS, packed, panel);
        FloatVector high0 = FloatVector.fromArray(FLOATS, packed, panel + LANES);
        FloatVector low1 = low0;
        FloatVector high1 = high0;
        FloatVector low2 = low0;
        FloatVector high2 = high0;
        FloatVector low3 = low0;
        FloatVector high3 = high0;
        FloatVector low4 = low0;
        FloatVector high4 = high0;
        FloatVector low5 = low0;
        FloatVector high5 = high0;
        for (int k = 0, first = panel + HEAD; k < inputs; k++) {
            FloatVector low = FloatVector.fromArray(FLOATS, packed, first + k * WIDTH);
            FloatVector high = FloatVector.fromArray(FLOATS, packed, first + k * WIDTH + LANES);
            FloatVector x = FloatVector.broadcast(FLOATS, in[at0 + k]);
            low0 = FUSED ? low.fma(x, low0) : low.mul(x).add(low0);
            high0 = FUSED ? high.fma(x, high0) : high.mul(x).add(high0);
            x = FloatVector.broadcast(FLOATS, in[at1 + k]);
            low1 = FUSED ? low.fma(x, low1) : low.mul(x).add(low1);
            high1 = FUSED ? high.fma(x, high1) : high.mul(x).add(high1);
            x = FloatVector.broadcast(FLOATS, in[at2 + k]);
            low2 = FUSED ? low.fma(x, low2) : low.mul(x).add(low2);
            high2 = FUSED ? high.fma(x, high2) : high.mul(x).add(high2);
            x = FloatVector.broadcast(FLOATS, in[at3 + k]);
            low3 = FUSED ? low.fma(x, low3) : low.mul(x).add(low3);
            high3 = FUSED ? high.fma(x, high3) : high.mul(x).add(high3);
            x = FloatVector.broadcast(FLOATS, in[at4 + k]);
            low4 = FUSED ? low.fma(x, low4) : low.mul(x).add(low4);
            high4 = FUSED ? high.fma(x, high4) : high.mul(x).add(high4);
            x = FloatVector.broadcast(FLOATS, in[at5 + k]);
            low5 = FUSED ? low.fma(x, low5) : low.mul(x).add(low5);
            high5 = FUSED ? high.fma(x, high5) : high.mul(x).add(high5);
        }
        low0.intoArray(out, to);
        high0.intoArray(out, to + LANES);
        low1.intoArray(out, to + Math.min(1, last) * outStride);
        high1.intoArray(out, to + Math.min(1, last) * outStride + LANES);
        low2.intoArray(out, to + Math.min(2, last) * outStride);
        high2.intoArray(out, to + Math.min(2, last) * outStride + LANES);
        low3.intoArray(out, to + Math.min(3, last) * outStride);
        high3.intoArray(out, to + Math.min(3, last) * outStride + LANES);
        low4.intoArray(out, to + Math.min(4, last) * outStride);
        high4.intoArray(out, to + Math.min(4, last) * outStride + LANES);
        low5.intoArray(out, to + last * outStride);
        high5.intoArray(out, to + last * outStride + LANES);
    }

    private void tile4(float[] in, int at0, int inStride, float[] out, int to, int outStride, int panel, int last) {
        int at1 = at0 + Math.min(1, last) * inStride;
        int at2 = at0 + Math.min(2, last) * inStride;
        int at3 = at0 + last * inStride;
        FloatVector low0 = FloatVector.fromArray(FLOATS, packed, panel);
        FloatVector high0 = FloatVector.fromArray(FLOATS, packed, panel + LANES);
        FloatVector low1 = low0;
        FloatVector high1 = high0;
        FloatVector low2 = low0;
        FloatVector high2 = high0;
        FloatVector low3 = low0;
        FloatVector high3 = high0;
        for (int k = 0, first = panel + HEAD; k < inputs; k++) {
            FloatVector low = FloatVector.fromArray(FLOATS, packed, first + k * WIDTH);
            FloatVector high = FloatVector.fromArray(FLOATS, packed, first + k * WIDTH + LANES);
            FloatVector x = FloatVector.broadcast(FLOATS, in[at0 + k]);
            low0 = FUSED ? low.fma(x, low0) : low.mul(x).add(low0);
            high0 = FUSED ? high.fma(x, high0) : high.mul(x).add(high0);
            x = FloatVector.broadcast(FLOATS, in[at1 + k]);
            low1 = FUSED ? low.fma(x, low1) : low.mul(x).add(low1);
            high1 = FUSED ? high.fma(x, high1) : high.mul(x).add(high1);
            x = FloatVector.broadcast(FLOATS, in[at2 + k]);
            low2 = FUSED ? low.fma(x, low2) : low.mul(x).add(low2);
            high2 = FUSED ? high.fma(x, high2) : high.mul(x).add(high2);
            x = FloatVector.broadcast(FLOATS, in[at3 + k]);
            low3 = FUSED ? low.fma(x, low3) : low.mul(x).add(low3);
            high3 = FUSED ? high.fma(x, high3) : high.mul(x).add(high3);
        }
        low0.intoArray(out, to);
        high0.intoArray(out, to + LANES);
        low1.intoArray(out, to + Math.min(1, last) * outStride);
        high1.intoArray(out, to + Math.min(1, last) * outStride + LANES);
        low2.intoArray(out, to + Math.min(2, last) * outStride);
        high2.intoArray(out, to + Math.min(2, last) * outStride + LANES);
        low3.intoArray(out, to + last * outStride);
        high3.intoArray(out, to + last * outStride + LANES);
    }

    /** A blend is cheaper than max, which must also order the two zeros. */
    private void raise(float[] out, int to, int outStride, int panel, int rows) {
        FloatVector lowFloor = FloatVector.fromArray(FLOATS, packed, panel + WIDTH);
        FloatVector highFloor = FloatVector.fromArray(FLOATS, packed, panel + WIDTH + LANES);
        for (int row = 0; row < rows; row++) {
            int at = to + row * outStride;
            FloatVector low = FloatVector.fromArray(FLOATS, out, at);
            FloatVector high = FloatVector.fromArray(FLOATS, out, at + LANES);
            low.blend(lowFloor, low.compare(LT, lowFloor)).intoArray(out, at);
            high.blend(highFloor, high.compare(LT, highFloor)).intoArray(out, at + LANES);
        }
    }
}
