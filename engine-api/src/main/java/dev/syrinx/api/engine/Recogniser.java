package dev.syrinx.api.engine;

import dev.syrinx.api.Recognition;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Timeline;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A prepared search, which decodes in this process. Thread-safe. */
public interface Recogniser {
    /** Decodes each utterance whole, with any adaptation that the plan asks for. */
    Recognition decode(Corpus corpus);

    /**
     * Decodes pieces of recordings, in time that is linear in their length whatever their source and format.
     *
     * @param cutter reads the recordings through the input that it is given, and returns the pieces; perhaps none
     * @param skips receives the pieces that fail, for the caller to report
     */
    Recognition decodePieces(Function<AudioInput, Corpus> cutter, Skips skips);

    /** Decodes the output of the model's front end in one pass, without adaptation. */
    List<Transcript.Word> decode(String id, Features features);

    /** Begins a search through an utterance that is still being spoken. */
    Incremental begin(String id);

    /** Begins a search through live audio; empty if the scorer or the decoder needs whole utterances. */
    Optional<Live> live(String id);

    /**
     * Scores and searches one phrase after another, each frame once. Timelines cover all frames of the phrase so far.
     * For one thread.
     */
    interface Live extends AutoCloseable {
        /** Searches the next frames of the phrase, which are not its last. */
        void accept(Features block);

        /** The words of the best path through the frames so far, of which there is at least one. */
        List<Transcript.Word> partial(Timeline timeline);

        /** Searches the last frames of the phrase, of which there is at least one, and gives its words. */
        List<Transcript.Word> finish(Features block, Timeline timeline);

        @Override
        void close();
    }

    /** A search that gives partial results. For one thread. */
    interface Incremental extends AutoCloseable {
        /** Searches the frames that are new since the last call, and returns the words of the best path so far. */
        List<Transcript.Word> advance(Features soFar);

        @Override
        void close();
    }
}
