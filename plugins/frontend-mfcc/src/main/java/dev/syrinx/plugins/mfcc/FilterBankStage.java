package dev.syrinx.plugins.mfcc;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import java.util.List;
import org.pf4j.Extension;

/** The natural logs of the outputs of mel filters, lowest first. */
@Extension
public final class FilterBankStage implements FrontEndStage {
    static final String NAME = "fbank";

    private static final List<Option<?>> OPTIONS =
            MelAnalysis.optionsWith(MelAnalysis.ENERGY.byDefault(EnergyTerms.NONE));

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Log mel filter-bank outputs.";
    }

    @Override
    public List<Option<?>> options() {
        return OPTIONS;
    }

    @Override
    public Chain usualChain(Spec spec) {
        return MelAnalysis.usualChain(spec);
    }

    @Override
    public Processor create(Options options, BinaryReader learned, Services services) {
        return MelAnalysis.filterBank(options, services.kernels());
    }
}
