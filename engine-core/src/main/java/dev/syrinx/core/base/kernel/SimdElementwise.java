package dev.syrinx.core.base.kernel;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Arithmetic on each value of a range, under the same rules as {@link SimdKernels}. The values after the last whole
 * vector get the same operations one by one, so all vector widths give the same bits.
 */
final class SimdElementwise {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();
    private static final float LOG2_E = (float) (1 / Math.log(2));
    private static final float MOST_BITS = 40 * LOG2_E;

    /** Adding this rounds a float to a whole number, which then sits in the low bits of the sum. */
    private static final float ROUNDER = 0x1.8p23f;

    private static final int MANTISSA_BITS = 23;

    /** The coefficients of a polynomial that is 2^f to 2 parts in 10^7, for f within a half. */
    private static final float C1 = 0.693147f;

    private static final float C2 = 0.24022242f;
    private static final float C3 = 5.550734e-2f;
    private static final float C4 = 9.671513e-3f;
    private static final float C5 = 1.326473e-3f;

    private SimdElementwise() {}

    static void addScaled(float[] sums, int sumsOffset, float scale, float[] values, int valuesOffset, int count) {
        FloatVector factor = FloatVector.broadcast(FLOATS, scale);
        int i = 0;
        for (int end = FLOATS.loopBound(count); i < end; i += LANES) {
            FloatVector term =
                    FloatVector.fromArray(FLOATS, values, valuesOffset + i).mul(factor);
            term.add(FloatVector.fromArray(FLOATS, sums, sumsOffset + i)).intoArray(sums, sumsOffset + i);
        }
        for (; i < count; i++) {
            sums[sumsOffset + i] += scale * values[valuesOffset + i];
        }
    }

    static void addProducts(float[] sums, int sumsOffset, float[] a, int aOffset, float[] b, int bOffset, int count) {
        int i = 0;
        for (int end = FLOATS.loopBound(count); i < end; i += LANES) {
            FloatVector.fromArray(FLOATS, a, aOffset + i)
                    .mul(FloatVector.fromArray(FLOATS, b, bOffset + i))
                    .add(FloatVector.fromArray(FLOATS, sums, sumsOffset + i))
                    .intoArray(sums, sumsOffset + i);
        }
        for (; i < count; i++) {
            sums[sumsOffset + i] += a[aOffset + i] * b[bOffset + i];
        }
    }

    /** e^x = 2^n * 2^f, with n whole and f within a half. */
    static void exp(float[] values, int offset, int count, float scale, float shift) {
        FloatVector most = FloatVector.broadcast(FLOATS, MOST_BITS);
        FloatVector least = FloatVector.broadcast(FLOATS, -MOST_BITS);
        int i = offset;
        for (int end = offset + FLOATS.loopBound(count); i < end; i += LANES) {
            FloatVector bits = FloatVector.fromArray(FLOATS, values, i)
                    .mul(scale)
                    .add(shift)
                    .mul(LOG2_E);
            bits = bits.blend(most, bits.compare(GT, most));
            bits = bits.blend(least, bits.compare(LT, least));
            FloatVector rounded = bits.add(ROUNDER);
            FloatVector f = bits.sub(rounded.sub(ROUNDER));
            FloatVector high = f.mul(C5).add(C4).mul(f).add(C3).mul(f);
            high.add(C2)
                    .mul(f)
                    .add(C1)
                    .mul(f)
                    .add(1)
                    .reinterpretAsInts()
                    .add(rounded.reinterpretAsInts().lanewise(LSHL, MANTISSA_BITS))
                    .reinterpretAsFloats()
                    .intoArray(values, i);
        }
        for (; i < offset + count; i++) {
            values[i] = powerOfTwo(Math.max(-MOST_BITS, Math.min(MOST_BITS, (values[i] * scale + shift) * LOG2_E)));
        }
    }

    private static float powerOfTwo(float bits) {
        float rounded = bits + ROUNDER;
        float f = bits - (rounded - ROUNDER);
        float power = ((((f * C5 + C4) * f + C3) * f + C2) * f + C1) * f + 1;
        return Float.intBitsToFloat(
                Float.floatToRawIntBits(power) + (Float.floatToRawIntBits(rounded) << MANTISSA_BITS));
    }
}
