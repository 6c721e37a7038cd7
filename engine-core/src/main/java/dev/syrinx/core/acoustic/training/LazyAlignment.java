package dev.syrinx.core.acoustic.training;

import dev.syrinx.api.alignment.StateTrack;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.report.Reporter;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** An alignment that is made in the partitions that use it. It is fetched only if a stage reads it itself. */
final class LazyAlignment implements Bootstrap {
    private final long id = new Random().nextLong();
    private final DistributedCorpus corpus;
    private final Model model;
    private final Guide guide;
    private final List<Utterance> utterances;
    private @Nullable Bootstrap fetched;

    LazyAlignment(DistributedCorpus corpus, Model model, Guide guide, List<Utterance> utterances) {
        this.corpus = corpus;
        this.model = model;
        this.guide = guide;
        this.utterances = utterances;
    }

    /** The same alignment, made on another dataset that has the same utterances. */
    LazyAlignment on(DistributedCorpus other) {
        return new LazyAlignment(other, model, guide, utterances);
    }

    AlignmentJob job() {
        return new AlignmentJob(id, corpus.source(), model, corpus.select(utterances), guide);
    }

    synchronized Bootstrap fetch() {
        if (fetched == null) {
            fetched = corpus.run(job(), Reporter.SILENT).get(0).sum().toBootstrap(model);
        }
        return fetched;
    }

    @Override
    public PhoneSet phones() {
        return model.lexicon().phones();
    }

    @Override
    public int states() {
        return model.states();
    }

    @Override
    public Optional<StateTrack> of(Utterance utterance) {
        return fetch().of(utterance);
    }
}
