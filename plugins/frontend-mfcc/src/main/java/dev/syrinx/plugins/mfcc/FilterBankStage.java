package dev.syrinx.plugins.mfcc;

import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import java.util.List;
import org.pf4j.Extension;

/** The natural logs of the outputs of mel filters, lowest first. */
@Extension
public final class FilterBankStage extends MelStage {
    static final String NAME = "fbank";

    public FilterBankStage() {
        super(EnergyTerms.NONE, List.of());
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Log mel filter-bank outputs.";
    }

    @Override
    public Processor create(Options options, BinaryReader learned, Services services) {
        return MelAnalysis.filterBank(options);
    }
}
