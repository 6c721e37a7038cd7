package dev.syrinx.core.run.cluster;

import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.RescoringPlan;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.core.measure.rescoring.Hearing;
import dev.syrinx.core.measure.rescoring.RescoringRun;
import dev.syrinx.core.search.latticefiles.LatticeFolder;
import dev.syrinx.core.search.latticefiles.LatticeInput;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Rescores the files of each share.
 *
 * @param reading how they are read; its paths are not used
 */
record RescoreJob(
        RescoringPlan plan,
        Optional<Weights> finalWeights,
        LatticeFiles reading,
        Optional<LatticeFolder.Address> lattices)
        implements Job.Listing<RescoringRun.Part> {
    @Override
    public Class<RescoringRun.Part> result() {
        return RescoringRun.Part.class;
    }

    @Override
    public Function<HeldShare, RescoringRun.Part> prepare(Premises premises) {
        Consumer<Lattice> sink =
                lattices.map(folder -> folder.open(premises.services())).orElse(LatticeFolder.NOWHERE);
        return held -> {
            LatticeInput input = new LatticeInput(reading.withPaths(held.share().files()), 1, premises.services());
            Hearing hearing =
                    new Hearing(premises.syrinx(), premises.frontEnds().under(plan.condition()), input.likelyIds());
            return new RescoringRun(plan, finalWeights, 1, hearing).rescorePart(input, sink);
        };
    }
}
