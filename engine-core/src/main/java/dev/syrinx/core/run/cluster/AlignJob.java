package dev.syrinx.core.run.cluster;

import dev.syrinx.api.alignment.AlignedSpeech;
import dev.syrinx.api.alignment.Trust;
import dev.syrinx.api.model.Model;
import dev.syrinx.core.acoustic.timing.AlignmentRun;
import dev.syrinx.core.run.output.TierFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Aligns speech with its transcripts.
 *
 * @param files what the workers write; empty to have the alignments come back
 */
record AlignJob(Model model, Trust trust, Optional<TierFiles> files) implements Job.Listing<AlignJob.Aligned> {
    record Aligned(AlignmentRun.Part part, List<AlignedSpeech> speech) {}

    @Override
    public Class<Aligned> result() {
        return Aligned.class;
    }

    @Override
    public Function<HeldShare, Aligned> prepare(Premises premises) {
        AlignmentRun run = new AlignmentRun(
                model, trust, premises.frontEnds(), premises.kernels().get());
        return held -> {
            List<AlignedSpeech> speech = new ArrayList<>();
            Consumer<AlignedSpeech> sink =
                    files.map(folder -> folder.open(premises.services())).orElse(speech::add);
            return new Aligned(run.alignPart(held.share().corpus(), sink), speech);
        };
    }
}
