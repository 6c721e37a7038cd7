package dev.syrinx.plugins.mfcc;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.plugins.signal.Framing;
import dev.syrinx.plugins.signal.LogEnergy;
import dev.syrinx.plugins.signal.MelBands;
import java.util.ArrayList;
import java.util.List;

/** What the stages built on {@link MelAnalysis} share: its options, and the stages that usually follow. */
abstract class MelStage implements FrontEndStage {
    private final List<Option<?>> options;

    MelStage(EnergyTerms usualEnergy, List<Option<?>> own) {
        List<Option<?>> all = new ArrayList<>(own);
        all.add(MelAnalysis.ENERGY.byDefault(usualEnergy));
        all.add(MelAnalysis.SPECTRUM);
        all.addAll(MelBands.OPTIONS);
        all.addAll(Framing.OPTIONS);
        all.addAll(LogEnergy.OPTIONS);
        options = List.copyOf(all);
    }

    @Override
    public List<Option<?>> options() {
        return options;
    }

    @Override
    public Chain usualChain(Spec spec) {
        return Chain.of(spec, Spec.named("cmvn"), Spec.named("deltas"));
    }
}
