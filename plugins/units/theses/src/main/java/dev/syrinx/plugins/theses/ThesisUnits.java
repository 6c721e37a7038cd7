package dev.syrinx.plugins.theses;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.training.TrainingPreset;
import org.pf4j.Extension;

/** The units of a {@link Thesis}. */
public abstract class ThesisUnits implements TrainingPreset {
    private final Thesis thesis;

    ThesisUnits(Thesis thesis) {
        this.thesis = thesis;
    }

    @Override
    public String name() {
        return thesis.presetName();
    }

    @Override
    public String summary() {
        return thesis.title + ": the units, as in the thesis.";
    }

    @Override
    public Chain stages() {
        return Chain.parse(thesis.units);
    }

    /** {@code thesis-hms}. */
    @Extension
    public static final class Hms extends ThesisUnits {
        public Hms() {
            super(Thesis.HMS);
        }
    }

    /** {@code thesis-dcsc}. */
    @Extension
    public static final class Dcsc extends ThesisUnits {
        public Dcsc() {
            super(Thesis.DCSC);
        }
    }

    /** {@code thesis-interp}. */
    @Extension
    public static final class Interp extends ThesisUnits {
        public Interp() {
            super(Thesis.INTERP);
        }
    }

    /** {@code thesis-discovered}. */
    @Extension
    public static final class Discovered extends ThesisUnits {
        public Discovered() {
            super(Thesis.DISCOVERED);
        }
    }

    /** {@code thesis-car}. */
    @Extension
    public static final class Car extends ThesisUnits {
        public Car() {
            super(Thesis.CAR);
        }
    }
}
