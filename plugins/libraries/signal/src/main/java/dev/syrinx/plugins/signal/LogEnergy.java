package dev.syrinx.plugins.signal;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import java.util.List;

/**
 * The log energy of frames, as one component of the features.
 *
 * @param raw whether it is measured before pre-emphasis and the window
 * @param normalised whether it is taken relative to the utterance's loudest frame, as in HTK
 * @param scale the factor on normalised log energy
 * @param floorDb how far normalised energy may fall below the loudest frame
 */
public record LogEnergy(boolean raw, boolean normalised, double scale, double floorDb) {
    public static final Option<Boolean> RAW = Option.flag(
                    "raw-energy", "Measure log energy before pre-emphasis and the window.")
            .byDefault(true);
    public static final Option<Boolean> NORMALISE = Option.flag(
                    "normalise-energy", "Shift log energy so that the utterance's loudest frame has 1, as HTK does.")
            .byDefault(false);
    public static final Option<Double> SCALE = Option.real("energy-scale", 0, 1000, "Factor on normalised log energy.")
            .byDefault(0.1);
    public static final Option<Double> FLOOR_DB = Option.real(
                    "energy-floor-db", 0, 1000, "How far normalised energy may fall below the loudest frame.")
            .byDefault(50.0);

    /** The options that a stage must declare to call {@link #of}. */
    public static final List<Option<?>> OPTIONS = List.of(RAW, NORMALISE, SCALE, FLOOR_DB);

    public static LogEnergy of(Options options) {
        return new LogEnergy(options.get(RAW), options.get(NORMALISE), options.get(SCALE), options.get(FLOOR_DB));
    }

    /** The natural log of an energy, floored at one 16-bit step so that digital silence gives 0. */
    public static float flooredLog(double energy) {
        return Convention.HTK.log(energy);
    }

    /** The energy of the frame last read, whose log goes to {@link #finish}. */
    double energy(FrameReader frames) {
        return raw ? frames.rawEnergy() : frames.windowedEnergy();
    }

    /**
     * Normalises the log energies of a whole utterance, if that is enabled. They are the last component of each frame.
     */
    public void finish(float[] values, int dimension) {
        finish(values, dimension, 0);
    }

    /** The same for a part of an utterance. Takes and returns the highest log energy so far. */
    double finish(float[] values, int dimension, double earlierPeak) {
        if (!normalised) {
            return earlierPeak;
        }
        double peak = earlierPeak;
        for (int i = dimension - 1; i < values.length; i += dimension) {
            peak = Math.max(peak, values[i]);
        }
        double range = floorDb * Math.log(10) / 10;
        for (int i = dimension - 1; i < values.length; i += dimension) {
            values[i] = (float) (1 - scale * Math.min(peak - values[i], range));
        }
        return peak;
    }
}
