package dev.syrinx.plugins.sphinxfe;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.signal.Features;
import java.util.Arrays;
import java.util.List;
import org.pf4j.Extension;

/** Sphinx's dynamic features: plain differences, for which the first and last frames repeat beyond the ends. */
@Extension
public final class SphinxDeltasStage implements FrontEndStage {
    static final String NAME = "sphinx-deltas";
    static final Option<FeatureType> TYPE = Option.choice(
                    "type", FeatureType.class, "Sphinx's -feat; the first four stand for 1s_c to 1s_c_d_ld_dd.")
            .byDefault(FeatureType.C_D_DD);

    /** The frames on each side of a long delta. No other term reaches as far. */
    private static final int LONG_REACH = 4;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Differences over time, as CMU Sphinx takes and orders them.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(TYPE);
    }

    @Override
    public Processor create(Options options, BinaryReader learned, Services services) {
        FeatureType type = options.get(TYPE);
        return Processor.Local.of(LONG_REACH, (features, speaker) -> apply(type, features));
    }

    private static Features apply(FeatureType type, Features cepstra) {
        int dimension = Arrays.stream(type.streamWidths(cepstra.dimension())).sum();
        float[] values = new float[Math.multiplyExact(cepstra.frames(), dimension)];
        int column = 0;
        for (FeatureType.Run run : type.runs(cepstra.dimension())) {
            for (int frame = 0; frame < cepstra.frames(); frame++) {
                for (int d = run.from(); d < run.to(); d++) {
                    values[frame * dimension + column + d - run.from()] = term(run.term(), cepstra, frame, d);
                }
            }
            column += run.to() - run.from();
        }
        return new Features(values, dimension, cepstra.timeline());
    }

    private static float term(FeatureType.Term term, Features cepstra, int frame, int d) {
        return switch (term) {
            case STATIC -> cepstra.get(frame, d);
            case DELTA -> difference(cepstra, frame, 2, d);
            case LONG_DELTA -> difference(cepstra, frame, LONG_REACH, d);
            case SECOND_DELTA -> difference(cepstra, frame + 1, 2, d) - difference(cepstra, frame - 1, 2, d);
        };
    }

    private static float difference(Features cepstra, int frame, int reach, int d) {
        return cepstra.get(Math.min(frame + reach, cepstra.frames() - 1), d)
                - cepstra.get(Math.max(frame - reach, 0), d);
    }
}
