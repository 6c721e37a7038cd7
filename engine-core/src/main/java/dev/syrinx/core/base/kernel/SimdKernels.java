package dev.syrinx.core.base.kernel;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.api.kernel.PackedAffine;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. {@link KernelLoader} loads this class by name.
 *
 * <p>A vector stays in a register only while the JIT inlines all that touches it. The JIT stops inlining ordinary
 * methods once a compilation grows large, but never the Vector API's own. So no method here takes or returns a vector,
 * however much shorter that would make the code.
 *
 * <p>Exp and log are polynomials of our own, because the library's give other digits once compiled than before, which
 * would make results depend on timing.
 */
final class SimdKernels implements GaussianKernels {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();
    private static final int BLOCK = 2 * LANES;
    /** Without the instruction, the library would emulate a fused multiply-add with BigDecimal. */
    private static final boolean FUSED = KernelLoader.hasFusedMultiplyAdd();

    /** Adding this rounds a float to a whole number, which then sits in the low bits of the sum. */
    private static final float ROUNDER = 0x1.8p23f;

    private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);
    private static final int SQRT_HALF_BITS = Float.floatToRawIntBits((float) Math.sqrt(0.5));
    private static final int MANTISSA_BITS = 23;
    private static final float LN_2 = (float) Math.log(2);
    private static final int FARTHEST_BITS = Float.floatToRawIntBits(-LEAST_EXPONENT * LN_2);

    /** For matrices too narrow to fill a vector. It sums in the same order, so it gives the same bits. */
    private static final Kernels SCALAR = new ScalarKernels(BLOCK);

    private final AtomicBoolean packedBefore = new AtomicBoolean();

    @Override
    public String description() {
        return "SIMD, " + FLOATS.vectorBitSize() + " bits";
    }

    @Override
    public int blockFrames() {
        return BLOCK;
    }

    @Override
    public void scoreGaussians(float[] gaussians, int offset, int count, int dimension, float[] block, float[] rows) {
        for (int first = 0; first < count; first += GROUP) {
            int at = offset + first * (2 * dimension + 1);
            int width = Math.min(GROUP, count - first);
            if (FUSED && width == GROUP) {
                scoreGroup(gaussians, at, dimension, block, rows, first * BLOCK);
            } else {
                for (int k = 0; k < width; k++) {
                    scoreOne(gaussians, at, k, width, dimension, block, rows, (first + k) * BLOCK);
                }
            }
        }
    }

    /** Four Gaussians by two vectors: eight independent sums keep the multiply-add units busy. */
    private static void scoreGroup(float[] gaussians, int at, int dimension, float[] block, float[] rows, int row) {
        FloatVector low0 = FloatVector.broadcast(FLOATS, -gaussians[at]);
        FloatVector low1 = FloatVector.broadcast(FLOATS, -gaussians[at + 1]);
        FloatVector low2 = FloatVector.broadcast(FLOATS, -gaussians[at + 2]);
        FloatVector low3 = FloatVector.broadcast(FLOATS, -gaussians[at + 3]);
        FloatVector high0 = low0;
        FloatVector high1 = low1;
        FloatVector high2 = low2;
        FloatVector high3 = low3;
        for (int d = 0; d < dimension; d++) {
            int pairs = at + GROUP + 2 * GROUP * d;
            FloatVector low = FloatVector.fromArray(FLOATS, block, d * BLOCK);
            FloatVector high = FloatVector.fromArray(FLOATS, block, d * BLOCK + LANES);
            FloatVector a = FloatVector.broadcast(FLOATS, gaussians[pairs]);
            FloatVector b = FloatVector.broadcast(FLOATS, gaussians[pairs + 1]);
            FloatVector z = low.fma(a, b);
            low0 = z.fma(z, low0);
            z = high.fma(a, b);
            high0 = z.fma(z, high0);
            a = FloatVector.broadcast(FLOATS, gaussians[pairs + 2]);
            b = FloatVector.broadcast(FLOATS, gaussians[pairs + 3]);
            z = low.fma(a, b);
            low1 = z.fma(z, low1);
            z = high.fma(a, b);
            high1 = z.fma(z, high1);
            a = FloatVector.broadcast(FLOATS, gaussians[pairs + 4]);
            b = FloatVector.broadcast(FLOATS, gaussians[pairs + 5]);
            z = low.fma(a, b);
            low2 = z.fma(z, low2);
            z = high.fma(a, b);
            high2 = z.fma(z, high2);
            a = FloatVector.broadcast(FLOATS, gaussians[pairs + 6]);
            b = FloatVector.broadcast(FLOATS, gaussians[pairs + 7]);
            z = low.fma(a, b);
            low3 = z.fma(z, low3);
            z = high.fma(a, b);
            high3 = z.fma(z, high3);
        }
        low0.neg().intoArray(rows, row);
        high0.neg().intoArray(rows, row + LANES);
        low1.neg().intoArray(rows, row + 2 * LANES);
        high1.neg().intoArray(rows, row + 3 * LANES);
        low2.neg().intoArray(rows, row + 4 * LANES);
        high2.neg().intoArray(rows, row + 5 * LANES);
        low3.neg().intoArray(rows, row + 6 * LANES);
        high3.neg().intoArray(rows, row + 7 * LANES);
    }

    /** Gaussian k of a group of this width. */
    private static void scoreOne(
            float[] gaussians, int at, int k, int width, int dimension, float[] block, float[] rows, int row) {
        FloatVector low = FloatVector.broadcast(FLOATS, -gaussians[at + k]);
        FloatVector high = low;
        for (int d = 0, pair = at + width + 2 * k; d < dimension; d++, pair += 2 * width) {
            FloatVector a = FloatVector.broadcast(FLOATS, gaussians[pair]);
            FloatVector b = FloatVector.broadcast(FLOATS, gaussians[pair + 1]);
            FloatVector x = FloatVector.fromArray(FLOATS, block, d * BLOCK);
            FloatVector z = FUSED ? x.fma(a, b) : x.mul(a).add(b);
            low = FUSED ? z.fma(z, low) : z.mul(z).add(low);
            x = FloatVector.fromArray(FLOATS, block, d * BLOCK + LANES);
            z = FUSED ? x.fma(a, b) : x.mul(a).add(b);
            high = FUSED ? z.fma(z, high) : z.mul(z).add(high);
        }
        low.neg().intoArray(rows, row);
        high.neg().intoArray(rows, row + LANES);
    }

    @Override
    public void scoreFullGaussians(
            float[] gaussians, int offset, int count, int dimension, float[] block, float[] rows) {
        for (int at = offset, row = 0; row < count * BLOCK; row += BLOCK) {
            Arrays.fill(rows, row, row + BLOCK, gaussians[at++]);
            for (int top = 0; top < dimension; top += BAND) {
                int columns = Math.min(dimension, top + BAND);
                subtractBand(gaussians, at, columns, block, rows, row);
                at += (columns + 1) * BAND;
            }
        }
    }

    /** Four rows of A x + b by two vectors, whose squares are taken from the scores. */
    private static void subtractBand(float[] gaussians, int at, int columns, float[] block, float[] rows, int row) {
        FloatVector low0 = FloatVector.broadcast(FLOATS, gaussians[at]);
        FloatVector low1 = FloatVector.broadcast(FLOATS, gaussians[at + 1]);
        FloatVector low2 = FloatVector.broadcast(FLOATS, gaussians[at + 2]);
        FloatVector low3 = FloatVector.broadcast(FLOATS, gaussians[at + 3]);
        FloatVector high0 = low0;
        FloatVector high1 = low1;
        FloatVector high2 = low2;
        FloatVector high3 = low3;
        for (int d = 0; d < columns; d++) {
            int column = at + (d + 1) * BAND;
            FloatVector low = FloatVector.fromArray(FLOATS, block, d * BLOCK);
            FloatVector high = FloatVector.fromArray(FLOATS, block, d * BLOCK + LANES);
            FloatVector a = FloatVector.broadcast(FLOATS, gaussians[column]);
            low0 = FUSED ? low.fma(a, low0) : low.mul(a).add(low0);
            high0 = FUSED ? high.fma(a, high0) : high.mul(a).add(high0);
            a = FloatVector.broadcast(FLOATS, gaussians[column + 1]);
            low1 = FUSED ? low.fma(a, low1) : low.mul(a).add(low1);
            high1 = FUSED ? high.fma(a, high1) : high.mul(a).add(high1);
            a = FloatVector.broadcast(FLOATS, gaussians[column + 2]);
            low2 = FUSED ? low.fma(a, low2) : low.mul(a).add(low2);
            high2 = FUSED ? high.fma(a, high2) : high.mul(a).add(high2);
            a = FloatVector.broadcast(FLOATS, gaussians[column + 3]);
            low3 = FUSED ? low.fma(a, low3) : low.mul(a).add(low3);
            high3 = FUSED ? high.fma(a, high3) : high.mul(a).add(high3);
        }
        FloatVector squares =
                low0.mul(low0).add(low1.mul(low1)).add(low2.mul(low2).add(low3.mul(low3)));
        FloatVector.fromArray(FLOATS, rows, row).sub(squares).intoArray(rows, row);
        squares = high0.mul(high0).add(high1.mul(high1)).add(high2.mul(high2).add(high3.mul(high3)));
        FloatVector.fromArray(FLOATS, rows, row + LANES).sub(squares).intoArray(rows, row + LANES);
    }

    @Override
    public void logSumExp(float[] rows, int rowCount, float[] out, int outOffset) {
        findPeaks(rows, rowCount, out, outOffset);
        for (int lane = 0; lane < BLOCK; lane += LANES) {
            sumExponentials(rows, lane, rowCount, out, outOffset + lane);
        }
        addLogs(rows, rowCount * BLOCK, out, outOffset);
    }

    @Override
    public void exponentiate(float[] rows, int rowCount, float[] peaks) {
        findPeaks(rows, rowCount, peaks, 0);
        for (int lane = 0; lane < BLOCK; lane += LANES) {
            sumExponentials(rows, lane, rowCount, peaks, lane);
        }
    }

    /** A blend is cheaper than max, which must also order NaN and the two zeros. */
    private static void findPeaks(float[] rows, int rowCount, float[] peaks, int offset) {
        FloatVector low = FloatVector.fromArray(FLOATS, rows, 0);
        FloatVector high = FloatVector.fromArray(FLOATS, rows, LANES);
        for (int row = 1; row < rowCount; row++) {
            FloatVector scores = FloatVector.fromArray(FLOATS, rows, row * BLOCK);
            low = low.blend(scores, scores.compare(GT, low));
            scores = FloatVector.fromArray(FLOATS, rows, row * BLOCK + LANES);
            high = high.blend(scores, scores.compare(GT, high));
        }
        low.intoArray(peaks, offset);
        high.intoArray(peaks, offset + LANES);
    }

    /** For one vector of frames: turns scores into terms below their peak, and leaves their sum in the last row. */
    private static void sumExponentials(float[] rows, int lane, int rowCount, float[] peaks, int offset) {
        FloatVector peak = FloatVector.fromArray(FLOATS, peaks, offset);
        FloatVector one = FloatVector.broadcast(FLOATS, 1);
        FloatVector linear = FloatVector.broadcast(FLOATS, 0.693147f);
        FloatVector square = FloatVector.broadcast(FLOATS, 0.24022242f);
        FloatVector cube = FloatVector.broadcast(FLOATS, 5.550734e-2f);
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int row = 0; row < rowCount; row++) {
            // Floats that are not negative are ordered as their bits are, and the minimum of those is one instruction.
            FloatVector bits = peak.sub(FloatVector.fromArray(FLOATS, rows, row * BLOCK + lane))
                    .reinterpretAsInts()
                    .min(FARTHEST_BITS)
                    .reinterpretAsFloats()
                    .mul(-1 / LN_2);
            // e^x = 2^n * 2^f, with n whole and f within a half. The polynomial is 2^f to 2 parts in 10^7.
            FloatVector rounded = bits.add(ROUNDER);
            FloatVector f = bits.sub(rounded.sub(ROUNDER));
            FloatVector power = FUSED
                    ? f.fma(1.326473e-3f, 9.671513e-3f)
                    : f.mul(1.326473e-3f).add(9.671513e-3f);
            power = FUSED ? power.fma(f, cube) : power.mul(f).add(cube);
            power = FUSED ? power.fma(f, square) : power.mul(f).add(square);
            power = FUSED ? power.fma(f, linear) : power.mul(f).add(linear);
            power = FUSED ? power.fma(f, one) : power.mul(f).add(one);
            IntVector exponent = rounded.reinterpretAsInts().lanewise(LSHL, MANTISSA_BITS);
            FloatVector term = power.reinterpretAsInts().add(exponent).reinterpretAsFloats();
            term.intoArray(rows, row * BLOCK + lane);
            sum = sum.add(term);
        }
        sum.intoArray(rows, rowCount * BLOCK + lane);
    }

    /** Adds the logs of a row of positive sums to a row of {@code out}. */
    private static void addLogs(float[] sums, int at, float[] out, int outOffset) {
        for (int lane = 0; lane < BLOCK; lane += LANES) {
            FloatVector sum = FloatVector.fromArray(FLOATS, sums, at + lane);
            // sum = 2^n * m, with m within a factor sqrt 2 of one; ln m = 2 atanh((m - 1) / (m + 1)).
            IntVector n = sum.reinterpretAsInts().sub(SQRT_HALF_BITS).lanewise(ASHR, MANTISSA_BITS);
            FloatVector m =
                    sum.reinterpretAsInts().sub(n.lanewise(LSHL, MANTISSA_BITS)).reinterpretAsFloats();
            FloatVector z = m.sub(1).div(m.add(1));
            FloatVector square = z.mul(z);
            FloatVector series = square.mul(2f / 7)
                    .add(2f / 5)
                    .mul(square)
                    .add(2f / 3)
                    .mul(square)
                    .add(2);
            FloatVector whole = n.add(ROUNDER_BITS).reinterpretAsFloats().sub(ROUNDER);
            FloatVector.fromArray(FLOATS, out, outOffset + lane)
                    .add(whole.mul(LN_2).add(z.mul(series)))
                    .intoArray(out, outOffset + lane);
        }
    }

    @Override
    public void addLogWeightedSums(
            float[] weights, int weightsOffset, float[] rows, int rowCount, float[] out, int outOffset, int sums) {
        sumRows(weights, weightsOffset, rows, rowCount);
        for (int k = 0; k < sums; k++) {
            addLogs(rows, (rowCount + k) * BLOCK, out, outOffset + k * BLOCK);
        }
    }

    /** Four weighted sums by two vectors, into the rows after the last. */
    private static void sumRows(float[] weights, int first, float[] rows, int rowCount) {
        FloatVector low0 = FloatVector.zero(FLOATS);
        FloatVector low1 = low0;
        FloatVector low2 = low0;
        FloatVector low3 = low0;
        FloatVector high0 = low0;
        FloatVector high1 = low0;
        FloatVector high2 = low0;
        FloatVector high3 = low0;
        for (int row = 0; row < rowCount; row++) {
            FloatVector low = FloatVector.fromArray(FLOATS, rows, row * BLOCK);
            FloatVector high = FloatVector.fromArray(FLOATS, rows, row * BLOCK + LANES);
            FloatVector weight = FloatVector.broadcast(FLOATS, weights[first + row * GROUP]);
            low0 = FUSED ? low.fma(weight, low0) : low.mul(weight).add(low0);
            high0 = FUSED ? high.fma(weight, high0) : high.mul(weight).add(high0);
            weight = FloatVector.broadcast(FLOATS, weights[first + row * GROUP + 1]);
            low1 = FUSED ? low.fma(weight, low1) : low.mul(weight).add(low1);
            high1 = FUSED ? high.fma(weight, high1) : high.mul(weight).add(high1);
            weight = FloatVector.broadcast(FLOATS, weights[first + row * GROUP + 2]);
            low2 = FUSED ? low.fma(weight, low2) : low.mul(weight).add(low2);
            high2 = FUSED ? high.fma(weight, high2) : high.mul(weight).add(high2);
            weight = FloatVector.broadcast(FLOATS, weights[first + row * GROUP + 3]);
            low3 = FUSED ? low.fma(weight, low3) : low.mul(weight).add(low3);
            high3 = FUSED ? high.fma(weight, high3) : high.mul(weight).add(high3);
        }
        int at = rowCount * BLOCK;
        low0.intoArray(rows, at);
        high0.intoArray(rows, at + LANES);
        low1.intoArray(rows, at + 2 * LANES);
        high1.intoArray(rows, at + 3 * LANES);
        low2.intoArray(rows, at + 4 * LANES);
        high2.intoArray(rows, at + 5 * LANES);
        low3.intoArray(rows, at + 6 * LANES);
        high3.intoArray(rows, at + 7 * LANES);
    }

    @Override
    public void addScaled(double[] sums, int offset, double weight, double[] values) {
        DoubleVector factor = DoubleVector.broadcast(DOUBLES, weight);
        int i = 0;
        for (int end = DOUBLES.loopBound(values.length); i < end; i += DOUBLES.length()) {
            DoubleVector term = DoubleVector.fromArray(DOUBLES, values, i).mul(factor);
            term.add(DoubleVector.fromArray(DOUBLES, sums, offset + i)).intoArray(sums, offset + i);
        }
        for (; i < values.length; i++) {
            sums[offset + i] += weight * values[i];
        }
    }

    @Override
    public void addScaled(float[] sums, int sumsOffset, float scale, float[] values, int valuesOffset, int count) {
        SimdElementwise.addScaled(sums, sumsOffset, scale, values, valuesOffset, count);
    }

    @Override
    public void addProducts(float[] sums, int sumsOffset, float[] a, int aOffset, float[] b, int bOffset, int count) {
        SimdElementwise.addProducts(sums, sumsOffset, a, aOffset, b, bOffset, count);
    }

    @Override
    public void exp(float[] values, int offset, int count, float scale, float shift) {
        SimdElementwise.exp(values, offset, count, scale, shift);
    }

    @Override
    public void multiply(MatrixView left, MatrixView right, MatrixView product) {
        if (left.columns() == 0 || left.columns() > SimdAffine.MOST_INPUTS) {
            SCALAR.multiply(left, right, product);
        } else {
            ViewProduct.multiply(left, right, product);
        }
    }

    @Override
    public PackedAffine pack(float[] weights, float[] bias, float[] floor) {
        if (bias.length < SimdAffine.FEWEST_OUTPUTS || weights.length / bias.length > SimdAffine.MOST_INPUTS) {
            return SCALAR.pack(weights, bias, floor);
        }
        if (!packedBefore.getAndSet(true)) {
            KernelWarmUp.startProducts(this);
        }
        return new SimdAffine(weights, bias, floor);
    }

    /**
     * Columns go across the lanes. The last tile of rows or columns overlaps the one before, so that none is ragged.
     */
    @Override
    public void multiply(float[] left, float[] right, float[] product, int rows, int inner, int columns) {
        if (columns < LANES) {
            SCALAR.multiply(left, right, product, rows, inner, columns);
            return;
        }
        int step = rows < 4 ? 0 : 1;
        int height = 1 + 3 * step;
        for (int row = 0; row < rows; row += height) {
            int top = Math.min(row, rows - height);
            for (int column = 0; column < columns; column += LANES) {
                multiplyTile(left, right, product, top, step, inner, columns, Math.min(column, columns - LANES));
            }
        }
    }

    /** Four rows, {@code step} apart, by one vector of columns. */
    private static void multiplyTile(
            float[] left, float[] right, float[] product, int top, int step, int inner, int columns, int column) {
        int at0 = top * inner;
        int at1 = at0 + step * inner;
        int at2 = at1 + step * inner;
        int at3 = at2 + step * inner;
        FloatVector sum0 = FloatVector.zero(FLOATS);
        FloatVector sum1 = sum0;
        FloatVector sum2 = sum0;
        FloatVector sum3 = sum0;
        for (int k = 0; k < inner; k++) {
            FloatVector slice = FloatVector.fromArray(FLOATS, right, k * columns + column);
            sum0 = slice.mul(left[at0 + k]).add(sum0);
            sum1 = slice.mul(left[at1 + k]).add(sum1);
            sum2 = slice.mul(left[at2 + k]).add(sum2);
            sum3 = slice.mul(left[at3 + k]).add(sum3);
        }
        sum0.intoArray(product, top * columns + column);
        sum1.intoArray(product, (top + step) * columns + column);
        sum2.intoArray(product, (top + 2 * step) * columns + column);
        sum3.intoArray(product, (top + 3 * step) * columns + column);
    }
}
