package dev.syrinx.testsupport;

import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Assertions;

/** Checks a gradient against central differences. */
public final class FiniteDifferences {
    private static final float STEP = 2e-3f;

    private FiniteDifferences() {}

    /** Moves each of the variables in turn, which {@code loss} must read anew on every call. */
    public static void check(float[] variables, float[] gradient, DoubleSupplier loss) {
        for (int i = 0; i < variables.length; i++) {
            float value = variables[i];
            variables[i] = value + STEP;
            double above = loss.getAsDouble();
            variables[i] = value - STEP;
            double slope = (above - loss.getAsDouble()) / (2 * STEP);
            variables[i] = value;
            Assertions.assertEquals(slope, gradient[i], 2e-3 * (1 + Math.abs(slope)), "variable " + i);
        }
    }
}
