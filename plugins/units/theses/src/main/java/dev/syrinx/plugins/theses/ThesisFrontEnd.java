package dev.syrinx.plugins.theses;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.FrontEndPreset;
import org.pf4j.Extension;

/** The front end of a {@link Thesis}. */
public abstract class ThesisFrontEnd implements FrontEndPreset {
    private final Thesis thesis;

    ThesisFrontEnd(Thesis thesis) {
        this.thesis = thesis;
    }

    @Override
    public String name() {
        return thesis.presetName();
    }

    @Override
    public String summary() {
        return thesis.title + ": the front end, as in the thesis.";
    }

    @Override
    public Chain expand(Options options, Services services) {
        return Chain.parse(thesis.frontEnd);
    }

    /** {@code thesis-hms}. */
    @Extension
    public static final class Hms extends ThesisFrontEnd {
        public Hms() {
            super(Thesis.HMS);
        }
    }

    /** {@code thesis-dcsc}. */
    @Extension
    public static final class Dcsc extends ThesisFrontEnd {
        public Dcsc() {
            super(Thesis.DCSC);
        }
    }

    /** {@code thesis-interp}. */
    @Extension
    public static final class Interp extends ThesisFrontEnd {
        public Interp() {
            super(Thesis.INTERP);
        }
    }

    /** {@code thesis-discovered}. */
    @Extension
    public static final class Discovered extends ThesisFrontEnd {
        public Discovered() {
            super(Thesis.DISCOVERED);
        }
    }

    /** {@code thesis-car}. */
    @Extension
    public static final class Car extends ThesisFrontEnd {
        public Car() {
            super(Thesis.CAR);
        }
    }
}
