package dev.syrinx.plugins.transforms;

import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import java.util.function.UnaryOperator;

/** Normalises by all of a speaker's utterances, or by the one at hand if the speaker has not been adapted to. */
final class SpeakerNormaliser implements Processor.PerSpeaker, Processor.Running {
    private final Normaliser normaliser;
    /** The statistics are not modified once they are stored with a speaker. */
    private final Speaker.Trait<CmvnStatistics> trait = new Speaker.Trait<>(CmvnStatistics.class);

    SpeakerNormaliser(Normaliser normaliser) {
        this.normaliser = normaliser;
    }

    @Override
    public Speaker adapt(Speaker speaker, Iterable<Features> utterances) {
        return CmvnStatistics.of(utterances, normaliser.countMute())
                .map(statistics -> speaker.with(trait, statistics))
                .orElse(speaker);
    }

    @Override
    public Features apply(Features features, Speaker speaker) {
        return speaker.get(trait)
                .map(statistics -> normaliser.by(statistics, features))
                .orElseGet(() -> normaliser.byUtterance(features));
    }

    @Override
    public UnaryOperator<Features> begin() {
        return normaliser.byRecentBlocks();
    }
}
