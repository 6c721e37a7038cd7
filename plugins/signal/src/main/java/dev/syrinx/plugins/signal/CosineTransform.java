package dev.syrinx.plugins.signal;

import dev.syrinx.api.kernel.Kernels;

/**
 * The first terms of a type-II cosine transform of N values, each with a gain of its own: y[i] = gain[i] sqrt(2 / N)
 * sum over j of x[j] cos(pi i (j + 1/2) / N). A gain of sqrt(1/2) on term 0 makes it orthonormal. Immutable.
 */
public final class CosineTransform {
    private final int inputs;
    private final int terms;
    /** Terms by inputs. */
    private final float[] basis;

    /** Creates a transform with as many terms as there are gains, from term 0. */
    public CosineTransform(int inputs, double[] gains) {
        this.inputs = inputs;
        terms = gains.length;
        basis = new float[terms * inputs];
        for (int i = 0; i < terms; i++) {
            for (int j = 0; j < inputs; j++) {
                basis[i * inputs + j] =
                        (float) (gains[i] * Math.sqrt(2.0 / inputs) * Math.cos(Math.PI * i * (j + 0.5) / inputs));
            }
        }
    }

    /** The gains 1 + (L / 2) sin(pi i / L) of the sine lifter; all 1 if its length L is 0. */
    public static double[] lifter(int terms, int length) {
        double[] gains = new double[terms];
        for (int i = 0; i < terms; i++) {
            gains[i] = length == 0 ? 1 : 1 + length / 2.0 * Math.sin(Math.PI * i / length);
        }
        return gains;
    }

    public int terms() {
        return terms;
    }

    /**
     * Transforms a block of frames. Each is a column, so that frames lie across the SIMD lanes: value j of frame t is
     * at {@code j * frames + t}, in {@code block} and in {@code result}.
     */
    public void apply(Kernels kernels, float[] block, float[] result, int frames) {
        kernels.multiply(basis, block, result, terms, inputs, frames);
    }
}
