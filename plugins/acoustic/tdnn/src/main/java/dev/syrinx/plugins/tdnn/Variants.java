package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.training.Trainer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The front ends that a network learns from besides the model's own, which stand for other speakers. */
final class Variants {
    private Variants() {}

    /**
     * Returns the features under the model's front end, under that with its frequency axis warped by up to a share
     * (Jaitly and Hinton, 2013), and without its speakers' transforms, as a first pass and live audio have them.
     */
    static List<FittingData> of(Trainer trainer, FrontEnd own, double mostWarp) {
        List<FittingData> variants = new ArrayList<>(List.of(trainer.features(own)));
        try {
            for (double share : new double[] {-1, 1, -0.5, 0.5}) {
                warped(own, 1 + share * mostWarp).map(trainer::features).ifPresent(variants::add);
            }
        } catch (SyrinxException e) {
            if (e instanceof FatalException && !(e instanceof UsageException)) {
                throw e;
            }
            // The features are ready-made, or the front end's band allows no such factor.
            trainer.services()
                    .reporter()
                    .info("The network learns without warped frequencies, which this front end cannot give.");
        }
        if (!own.adapters().isEmpty()) {
            variants.add(trainer.features(own.unadapted()));
        }
        return variants;
    }

    /** Empty if that is no change, or no stage can be warped. */
    private static Optional<FrontEnd> warped(FrontEnd frontEnd, double factor) {
        List<FrontEnd.Link> links = new ArrayList<>(frontEnd.links());
        for (int stage = 0; stage < links.size() && factor != 1; stage++) {
            Spec spec = links.get(stage).spec();
            String present = spec.arguments().get(FrontEndStage.WARP);
            if (present != null) {
                double rounded = Math.round(1000 * factor * Double.parseDouble(present)) / 1000.0;
                links.set(
                        stage,
                        new FrontEnd.Link(
                                spec.with(FrontEndStage.WARP, rounded),
                                links.get(stage).learned()));
                return Optional.of(new FrontEnd(frontEnd.sampleRate(), links));
            }
        }
        return Optional.empty();
    }
}
