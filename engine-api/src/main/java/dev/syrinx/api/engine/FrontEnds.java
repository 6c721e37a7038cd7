package dev.syrinx.api.engine;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.job.Shard;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.output.FeatureFiles;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.api.signal.Timeline;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;

/** Checks and runs front ends. Thread-safe. */
public interface FrontEnds {
    /** Returns a chain in a form that {@link #expand} leaves as it is, even if it has only one stage. */
    static Chain exactly(Chain chain) {
        return new Chain(Stream.concat(chain.specs().stream(), Stream.of(Spec.named("none")))
                .toList());
    }

    /** The stages that a user's chain stands for: {@code mfcc} alone is {@code mfcc+cmvn+deltas}. */
    Chain expand(Chain written);

    /** Throws a {@link UsageException} if the stages of an expanded chain are in an order that cannot work. */
    void checkOrder(Chain chain);

    /** Throws a {@link UsageException} unless the stage turns audio into audio. */
    void checkCondition(Spec stage);

    /** Whether a corpus lists precomputed features in place of audio. */
    boolean hasStoredFeatures(Corpus corpus);

    /** Whether a chain, expanded or not, starts from precomputed features. */
    boolean readsStoredFeatures(Chain chain);

    /** Returns a stage's request for precomputed features, or empty if it starts from audio or other features. */
    Optional<Processor.Stored> storedRequest(Spec stage);

    /** The utterances in a folder, list or archive of precomputed features, in order of id. */
    List<Utterance> listStored(Path from);

    /** Reads the precomputed features that an utterance names. */
    Features readStored(Utterance utterance);

    /** The rate in hertz for a new front end. Empty for loose files, each of which keeps its own. */
    OptionalInt sampleRateFor(Corpus corpus);

    /**
     * Runs an expanded chain in this process, and fits those of its stages that must be fitted.
     *
     * @param lexicon for stages that learn from an alignment
     * @param sampleRate empty to leave each recording at its own
     * @param skips receives the utterances that give no features
     */
    CorpusFeatures fit(Chain chain, Optional<Lexicon> lexicon, OptionalInt sampleRate, Corpus corpus, Skips skips);

    /** Runs a fitted front end in this process. */
    CorpusFeatures apply(FrontEnd frontEnd, Corpus corpus, Skips skips);

    /** A fitted front end for audio in memory, at any rate. Each call treats its audio as a speaker of its own. */
    Function<Audio, Features> inMemory(FrontEnd frontEnd);

    /** The stages of a fitted front end, in order. */
    List<Processor> processors(FrontEnd frontEnd);

    /** Where audio is digital silence, as a {@link Timeline} holds it. */
    List<TimeSpan> muteSpans(Audio audio);

    /** The mean of the utterances' frame rates. */
    double framesPerSecond(FrontEnd frontEnd, Corpus corpus);

    /** Writes the features of one shard. The sample rate, and what stages learn, come from the whole corpus. */
    List<Skipped> write(Chain written, Optional<Lexicon> lexicon, Corpus whole, Shard shard, FeatureFiles files);

    /** Writes the features of a fitted front end. */
    List<Skipped> write(FrontEnd frontEnd, Corpus corpus, FeatureFiles files);
}
