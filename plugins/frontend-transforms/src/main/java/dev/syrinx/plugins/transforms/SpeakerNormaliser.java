package dev.syrinx.plugins.transforms;

import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import java.util.List;

/** Normalises by all of a speaker's utterances, or by the one at hand if the speaker has not been adapted to. */
final class SpeakerNormaliser implements Processor.PerSpeaker {
    private final Normaliser normaliser;
    /** Nothing is added to the moments once they are a trait. */
    private final Speaker.Trait<Moments> trait = new Speaker.Trait<>(Moments.class);

    SpeakerNormaliser(Normaliser normaliser) {
        this.normaliser = normaliser;
    }

    @Override
    public Speaker adapt(Speaker speaker, Iterable<Features> utterances) {
        return Moments.of(List.of(utterances), normaliser.countMute())
                .map(moments -> speaker.with(trait, moments))
                .orElse(speaker);
    }

    @Override
    public Features apply(Features features, Speaker speaker) {
        return speaker.get(trait)
                .map(moments -> normaliser.by(moments, features))
                .orElseGet(() -> normaliser.byUtterance(features));
    }
}
