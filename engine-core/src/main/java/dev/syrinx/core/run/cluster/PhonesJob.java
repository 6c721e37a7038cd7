package dev.syrinx.core.run.cluster;

import dev.syrinx.api.model.Model;
import dev.syrinx.core.run.corpus.PhoneTranscripts;
import java.util.function.Function;

/** Finds the phones that were said, which an experiment on phones takes for its transcripts. */
record PhonesJob(Model model) implements Job.Listing<PhoneTranscripts.Part> {
    @Override
    public Class<PhoneTranscripts.Part> result() {
        return PhoneTranscripts.Part.class;
    }

    @Override
    public Function<HeldShare, PhoneTranscripts.Part> prepare(Premises premises) {
        return held -> PhoneTranscripts.part(
                held.share().corpus(),
                model,
                premises.frontEnds(),
                premises.kernels().get());
    }
}
