package dev.syrinx.plugins.mfcc;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.plugins.signal.MelBands;
import java.util.List;
import org.pf4j.Extension;

/** Mel-frequency cepstral coefficients, scaled and ordered as in HTK. */
@Extension
public final class MfccStage extends MelStage {
    static final String NAME = "mfcc";
    static final Option<Integer> CEPSTRA =
            Option.integer("cepstra", 1, 256, "Coefficients kept, from c1.").byDefault(12);
    static final Option<Integer> LIFTER = Option.integer("lifter", 0, 1000, "Length of the sine lifter; 0 for none.")
            .byDefault(22);

    public MfccStage() {
        super(EnergyTerms.C0, List.of(CEPSTRA, LIFTER));
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Mel-frequency cepstral coefficients.";
    }

    @Override
    public Processor create(Options options, BinaryReader learned, Services services) {
        int cepstra = options.get(CEPSTRA);
        int channels = options.get(MelBands.CHANNELS);
        if (cepstra > channels) {
            throw new UsageException("mfcc cannot take " + cepstra + " cepstra from " + channels
                    + " channels. Lower cepstra, or raise channels.");
        }
        return MelAnalysis.cepstra(options, cepstra, options.get(LIFTER));
    }
}
