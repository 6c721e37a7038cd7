package dev.syrinx.core.run.experiment;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The parts of a system that a grid can vary. */
public enum Axis {
    FRONTEND,
    UNITS,
    DECODER,
    ADAPT,
    LM,
    RESCORE,
    CONDITION,
    TRAIN_CONDITION;

    static Optional<Axis> named(String key) {
        return Arrays.stream(values()).filter(axis -> axis.key().equals(key)).findFirst();
    }

    /** Its key in an experiment file. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
