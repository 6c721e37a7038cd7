package dev.syrinx.core.features.frontend;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.signal.Features;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** May remember what the stages from audio to the first features made of an utterance. */
@FunctionalInterface
public interface AnalysisMemo {
    /** Remembers nothing. */
    AnalysisMemo NONE = (utterance, stages, sampleRate, work) -> work.get();

    /** The result of {@code work}, which runs these stages on the utterance at this rate. */
    Analysed analysed(Utterance utterance, List<Spec> stages, OptionalInt sampleRate, Supplier<Analysed> work);

    /**
     * An utterance's first features.
     *
     * @param recordedRate the rate of its file, before any resampling
     */
    record Analysed(Features features, int recordedRate) {}
}
