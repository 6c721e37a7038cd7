package dev.syrinx.api.engine;

import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.signal.Features;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;

/**
 * Keeps each utterance's static features: the output of the stages from audio to the first features. With
 * {@link Settings#withFeatureCache}, the engine uses the tool of this interface, which a plugin may supply.
 * Thread-safe.
 */
@FunctionalInterface
public interface FeatureCache {
    /** Keeps nothing. */
    FeatureCache NONE = (utterance, stages, sampleRate, work) -> work.get();

    /** Returns the kept result, or else that of {@code work}, which runs these stages on the utterance at this rate. */
    Analysed analysed(Utterance utterance, List<Spec> stages, OptionalInt sampleRate, Supplier<Analysed> work);

    /** Finishes storing what has been kept so far. */
    default void flush() {}

    /** The CPU time that cache hits have saved: what those features took when they were first computed. */
    default double savedSeconds() {
        return 0;
    }

    /**
     * An utterance's static features.
     *
     * @param recordedRate the rate of its file, before any resampling
     */
    record Analysed(Features features, int recordedRate) {}
}
