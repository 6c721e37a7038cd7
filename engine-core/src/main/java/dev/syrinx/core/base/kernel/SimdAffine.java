package dev.syrinx.core.base.kernel;

import static jdk.incubator.vector.VectorOperators.LT;

import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.api.kernel.PackedAffine;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The blocked product on the Vector API, under the same rules as {@link SimdKernels}.
 *
 * <p>Outputs go across the lanes and each input is broadcast, so a few rows fill the vectors as well as many do, and
 * every sum is taken in the same order at any vector width. The weights lie in <em>panels</em> of two vectors of
 * outputs: the biases, the floors, and then each input's weights. The last panel overlaps the one before, so that none
 * is ragged.
 *
 * <p>The rows are first copied to a <em>block</em>, which stays in the second-level cache while all panels pass over
 * it. There a tile's rows are a constant apart, with the other tiles in the gaps. With an index for each row instead,
 * C2 runs out of integer registers.
 */
final class SimdAffine implements PackedAffine {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();
    static final int WIDTH = 2 * LANES;
    private static final int HEAD = 2 * WIDTH;
    private static final boolean FUSED = KernelLoader.hasFusedMultiplyAdd();

    /**
     * Whether there are 32 vector registers. C2 may load all of a turn's operands before it uses any, so a tall tile
     * takes up to 28, and a short one 14. One sum that does not fit halves the speed.
     */
    private static final boolean ROOMY =
            FUSED && (LANES >= 16 || System.getProperty("os.arch").equals("aarch64"));

    /** A panel of 512-bit vectors. Narrower vectors keep to it too, so that all widths give the same bits. */
    static final int FEWEST_OUTPUTS = Math.max(32, WIDTH);

    /** The rows of the two kinds of tile. */
    private static final int TALL = 6;

    private static final int SHORT = 4;

    /** Between a tile's rows in the block. It is no power of two, so that they fall in different sets of the cache. */
    private static final int STRIDE = (1 << 14) + 176;

    static final int MOST_INPUTS = STRIDE;

    private static final int MOST_TILES = 16;

    /** A transposition takes so many rows at a time, which stay in the first-level cache. */
    private static final int TRANSPOSED_ROWS = 64;

    /** Scratch space, which holds nothing between calls. */
    private static final ThreadLocal<float[]> BLOCKS = ThreadLocal.withInitial(() -> new float[TALL * STRIDE]);

    /** Where each row lies in the block. */
    private static final ThreadLocal<int[]> PLACES = ThreadLocal.withInitial(() -> new int[TALL * MOST_TILES]);

    private final float[] packed;
    private final int inputs;

    /** The inputs, made even with a weight of zero. */
    private final int depth;

    private final int outputs;
    private boolean floored;

    SimdAffine(float[] weights, float[] bias, float[] floor) {
        this(
                MatrixView.of(weights, 0, bias.length, weights.length / bias.length)
                        .transposed(),
                new float[(bias.length + WIDTH) * (weights.length / bias.length + 3)]);
        for (int column = 0; column < outputs; column += WIDTH) {
            int first = Math.min(column, outputs - WIDTH);
            System.arraycopy(bias, first, packed, column * (depth + 2), WIDTH);
            System.arraycopy(floor, first, packed, column * (depth + 2) + WIDTH, WIDTH);
        }
        for (float least : floor) {
            floored |= least != Float.NEGATIVE_INFINITY;
        }
    }

    /** A layer with no bias or floor, and a column of {@code weights} for each output. It overwrites {@code packed}. */
    SimdAffine(MatrixView weights, float[] packed) {
        this.packed = packed;
        outputs = weights.columns();
        inputs = weights.rows();
        depth = inputs + inputs % 2;
        for (int column = 0; column < outputs; column += WIDTH) {
            MatrixView part = weights.columns(Math.min(column, outputs - WIDTH), WIDTH);
            int panel = column * (depth + 2);
            Arrays.fill(packed, panel, panel + HEAD, 0);
            Arrays.fill(packed, panel + HEAD + inputs * WIDTH, panel + HEAD + depth * WIDTH, 0);
            if (part.columnStride() == 1) {
                copyPanel(part.values(), part.offset(), part.rowStride(), panel + HEAD);
            } else {
                for (int k = 0; k < inputs; k += TRANSPOSED_ROWS) {
                    transposeIntoPanel(part.rows(k, Math.min(TRANSPOSED_ROWS, inputs - k)), panel + HEAD + k * WIDTH);
                }
            }
        }
    }

    private void copyPanel(float[] weights, int from, int stride, int to) {
        for (int k = 0; k < inputs; k++) {
            FloatVector.fromArray(FLOATS, weights, from + k * stride).intoArray(packed, to + k * WIDTH);
            FloatVector.fromArray(FLOATS, weights, from + k * stride + LANES).intoArray(packed, to + k * WIDTH + LANES);
        }
    }

    private void transposeIntoPanel(MatrixView part, int to) {
        float[] weights = part.values();
        int stride = part.rowStride();
        for (int lane = 0; lane < WIDTH; lane++) {
            int from = part.offset() + lane * part.columnStride();
            for (int k = 0, rows = part.rows(); k < rows; k++) {
                packed[to + lane + k * WIDTH] = weights[stride == 1 ? from + k : from + k * stride];
            }
        }
    }

    @Override
    public void apply(float[] in, int inOffset, int inStride, float[] out, int outOffset, int outStride, int rows) {
        apply(in, inOffset, inStride, 1, out, outOffset, outStride, rows);
    }

    void apply(MatrixView in, MatrixView out) {
        apply(
                in.values(),
                in.offset(),
                in.rowStride(),
                in.columnStride(),
                out.values(),
                out.offset(),
                out.rowStride(),
                in.rows());
    }

    /** The values of a row of {@code in} are {@code step} apart. */
    private void apply(
            float[] in, int inOffset, int inStride, int step, float[] out, int outOffset, int outStride, int rows) {
        float[] block = BLOCKS.get();
        int most = (ROOMY ? TALL : SHORT) * Math.min(MOST_TILES, STRIDE / depth);
        int[] places = PLACES.get();
        for (int top = 0; top < rows; top += most) {
            int height = Math.min(most, rows - top);
            for (int row = 0, at = 0; row < height; at += depth) {
                for (int end = Math.min(height, row + tileRows(height - row)), to = at; row < end; to += STRIDE) {
                    block[to + depth - 1] = 0;
                    places[row++] = to;
                }
            }
            int first = inOffset + top * inStride;
            for (int row = 0; step == 1 && row < height; row++) {
                System.arraycopy(in, first + row * inStride, block, places[row], inputs);
            }
            for (int k = 0; step != 1 && k < inputs; k++) {
                scatter(in, first + k * step, inStride, block, k, places, height);
            }
            for (int column = 0; column < outputs; column += WIDTH) {
                int to = outOffset + top * outStride + Math.min(column, outputs - WIDTH);
                multiply(block, out, to, outStride, column * (depth + 2), height);
            }
        }
    }

    /** Copies one value of each row. In a transposed matrix those lie together. */
    private static void scatter(float[] in, int from, int stride, float[] block, int k, int[] places, int rows) {
        for (int row = 0; row < rows; row++) {
            block[places[row] + k] = in[stride == 1 ? from + row : from + row * stride];
        }
    }

    /** Tiles of six and four rows add up to any even number from four, so a short chunk wastes one row at most. */
    private static int tileRows(int left) {
        return ROOMY && (left > 2 * SHORT || (left > SHORT && left <= TALL)) ? TALL : SHORT;
    }

    private void multiply(float[] block, float[] out, int to, int outStride, int panel, int rows) {
        for (int row = 0, at = 0; row < rows; at += depth) {
            int height = tileRows(rows - row);
            int last = Math.min(height, rows - row) - 1;
            if (height == TALL) {
                tile6(block, at, out, to + row * outStride, outStride, panel, last);
            } else {
                tile4(block, at, out, to + row * outStride, outStride, panel, last);
            }
            row += height;
        }
        if (floored) {
            raise(out, to, outStride, panel, rows);
        }
    }

    /**
     * Takes two inputs a turn, since counting and indexing would otherwise be a third of the instructions. Rows beyond
     * {@code last} hold stale values, and their sums are overwritten by those of the last.
     */
    private void tile6(float[] in, int at, float[] out, int to, int outStride, int panel, int last) {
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
        for (int k = at, first = panel + HEAD - at * WIDTH; k < at + depth; k += 2) {
            FloatVector low = FloatVector.fromArray(FLOATS, packed, first + k * WIDTH);
            FloatVector high = FloatVector.fromArray(FLOATS, packed, first + k * WIDTH + LANES);
            FloatVector x = FloatVector.broadcast(FLOATS, in[k]);
            low0 = low.fma(x, low0);
            high0 = high.fma(x, high0);
            x = FloatVector.broadcast(FLOATS, in[k + STRIDE]);
            low1 = low.fma(x, low1);
            high1 = high.fma(x, high1);
            x = FloatVector.broadcast(FLOATS, in[k + 2 * STRIDE]);
            low2 = low.fma(x, low2);
            high2 = high.fma(x, high2);
            x = FloatVector.broadcast(FLOATS, in[k + 3 * STRIDE]);
            low3 = low.fma(x, low3);
            high3 = high.fma(x, high3);
            x = FloatVector.broadcast(FLOATS, in[k + 4 * STRIDE]);
            low4 = low.fma(x, low4);
            high4 = high.fma(x, high4);
            x = FloatVector.broadcast(FLOATS, in[k + 5 * STRIDE]);
            low5 = low.fma(x, low5);
            high5 = high.fma(x, high5);
            low = FloatVector.fromArray(FLOATS, packed, first + k * WIDTH + WIDTH);
            high = FloatVector.fromArray(FLOATS, packed, first + k * WIDTH + WIDTH + LANES);
            x = FloatVector.broadcast(FLOATS, in[k + 1]);
            low0 = low.fma(x, low0);
            high0 = high.fma(x, high0);
            x = FloatVector.broadcast(FLOATS, in[k + 1 + STRIDE]);
            low1 = low.fma(x, low1);
            high1 = high.fma(x, high1);
            x = FloatVector.broadcast(FLOATS, in[k + 1 + 2 * STRIDE]);
            low2 = low.fma(x, low2);
            high2 = high.fma(x, high2);
            x = FloatVector.broadcast(FLOATS, in[k + 1 + 3 * STRIDE]);
            low3 = low.fma(x, low3);
            high3 = high.fma(x, high3);
            x = FloatVector.broadcast(FLOATS, in[k + 1 + 4 * STRIDE]);
            low4 = low.fma(x, low4);
            high4 = high.fma(x, high4);
            x = FloatVector.broadcast(FLOATS, in[k + 1 + 5 * STRIDE]);
            low5 = low.fma(x, low5);
            high5 = high.fma(x, high5);
        }
        low5.intoArray(out, to + last * outStride);
        high5.intoArray(out, to + last * outStride + LANES);
        low4.intoArray(out, to + Math.min(4, last) * outStride);
        high4.intoArray(out, to + Math.min(4, last) * outStride + LANES);
        low3.intoArray(out, to + Math.min(3, last) * outStride);
        high3.intoArray(out, to + Math.min(3, last) * outStride + LANES);
        low2.intoArray(out, to + Math.min(2, last) * outStride);
        high2.intoArray(out, to + Math.min(2, last) * outStride + LANES);
        low1.intoArray(out, to + Math.min(1, last) * outStride);
        high1.intoArray(out, to + Math.min(1, last) * outStride + LANES);
        low0.intoArray(out, to);
        high0.intoArray(out, to + LANES);
    }

    private void tile4(float[] in, int at, float[] out, int to, int outStride, int panel, int last) {
        FloatVector low0 = FloatVector.fromArray(FLOATS, packed, panel);
        FloatVector high0 = FloatVector.fromArray(FLOATS, packed, panel + LANES);
        FloatVector low1 = low0;
        FloatVector high1 = high0;
        FloatVector low2 = low0;
        FloatVector high2 = high0;
        FloatVector low3 = low0;
        FloatVector high3 = high0;
        for (int k = at, first = panel + HEAD - at * WIDTH; k < at + depth; k++) {
            FloatVector low = FloatVector.fromArray(FLOATS, packed, first + k * WIDTH);
            FloatVector high = FloatVector.fromArray(FLOATS, packed, first + k * WIDTH + LANES);
            FloatVector x = FloatVector.broadcast(FLOATS, in[k]);
            low0 = FUSED ? low.fma(x, low0) : low.mul(x).add(low0);
            high0 = FUSED ? high.fma(x, high0) : high.mul(x).add(high0);
            x = FloatVector.broadcast(FLOATS, in[k + STRIDE]);
            low1 = FUSED ? low.fma(x, low1) : low.mul(x).add(low1);
            high1 = FUSED ? high.fma(x, high1) : high.mul(x).add(high1);
            x = FloatVector.broadcast(FLOATS, in[k + 2 * STRIDE]);
            low2 = FUSED ? low.fma(x, low2) : low.mul(x).add(low2);
            high2 = FUSED ? high.fma(x, high2) : high.mul(x).add(high2);
            x = FloatVector.broadcast(FLOATS, in[k + 3 * STRIDE]);
            low3 = FUSED ? low.fma(x, low3) : low.mul(x).add(low3);
            high3 = FUSED ? high.fma(x, high3) : high.mul(x).add(high3);
        }
        low3.intoArray(out, to + last * outStride);
        high3.intoArray(out, to + last * outStride + LANES);
        low2.intoArray(out, to + Math.min(2, last) * outStride);
        high2.intoArray(out, to + Math.min(2, last) * outStride + LANES);
        low1.intoArray(out, to + Math.min(1, last) * outStride);
        high1.intoArray(out, to + Math.min(1, last) * outStride + LANES);
        low0.intoArray(out, to);
        high0.intoArray(out, to + LANES);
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
