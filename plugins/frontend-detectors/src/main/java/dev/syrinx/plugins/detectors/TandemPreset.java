package dev.syrinx.plugins.detectors;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEndPreset;
import java.util.List;
import org.pf4j.Extension;

/** Detectors as features for Gaussians, which need them unbounded and uncorrelated. */
@Extension
public final class TandemPreset implements FrontEndPreset {
    @Override
    public String name() {
        return "tandem";
    }

    @Override
    public String summary() {
        return "The log odds of articulatory detectors, as features for any unit model.";
    }

    @Override
    public List<Option<?>> options() {
        return DetectorsStage.LEARNING;
    }

    @Override
    public Chain expand(Options options, Services services) {
        Spec detectors = new Spec(DetectorsStage.NAME, options.spec().arguments())
                .with(DetectorsStage.OUTPUT.name(), "log-odds");
        return DetectorsStage.afterUsualInput(detectors, Spec.named("pca"), Spec.named("cmvn"), Spec.named("deltas"));
    }
}
