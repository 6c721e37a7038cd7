package dev.syrinx.core.run.cluster;

import dev.syrinx.api.alignment.StateTrack;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.core.acoustic.training.StateTracks;
import dev.syrinx.core.acoustic.training.StateTracksPass;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An alignment that the workers make where they use it. It comes to the driver only if a stage there asks for it. */
final class PostponedAlignment implements Bootstrap {
    private final Spread spread;
    private final Model model;
    private final Guide guide;
    private final List<Utterance> utterances;
    private @Nullable Bootstrap fetched;

    PostponedAlignment(Spread spread, Model model, Guide guide, List<Utterance> utterances) {
        this.spread = spread;
        this.model = model;
        this.guide = guide;
        this.utterances = utterances;
    }

    /** The same alignment of the same speech, which has also been placed with other speech. */
    PostponedAlignment on(Spread other) {
        return new PostponedAlignment(other, model, guide, utterances);
    }

    /** Aligns those of the wanted utterances that it is of. */
    PassJob job(List<Utterance> wanted) {
        Set<String> ids = wanted.stream().map(Utterance::id).collect(Collectors.toSet());
        Selection both = spread.select(
                utterances.stream().filter(u -> ids.contains(u.id())).toList());
        return new PassJob(StateTracksPass.SPEC, model, both, guide, Optional.empty());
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
    public synchronized Optional<StateTrack> of(Utterance utterance) {
        if (fetched == null) {
            fetched = spread.sum("fetching alignments", job(utterances), StateTracks::new)
                    .sum()
                    .by(model);
        }
        return fetched.of(utterance);
    }
}
