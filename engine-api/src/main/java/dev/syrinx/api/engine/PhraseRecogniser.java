package dev.syrinx.api.engine;

import dev.syrinx.api.Recognition;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.job.Skips;
import java.util.List;
import java.util.function.Function;

/** A prepared search of any kind, as far as long recordings and live audio need it. Thread-safe. */
public interface PhraseRecogniser {
    /**
     * Decodes pieces of recordings, in time that is linear in their length whatever their source and format.
     *
     * @param cutter reads the recordings through the input that it is given, and returns the pieces; perhaps none
     * @param skips receives the pieces that fail, for the caller to report
     */
    Recognition decodePieces(Function<AudioInput, Corpus> cutter, Skips skips);

    /** The rate in hertz at which a {@link Listener} takes samples. */
    int sampleRate();

    /** Begins to listen to one speaker. */
    Listener listen();

    /**
     * Hears one phrase after another, and keeps what it has learned about the speaker. Its results depend neither on
     * the size of the pieces nor on calls of {@link #partial}. Times count from the start of the phrase. For one
     * thread.
     */
    interface Listener extends AutoCloseable {
        /** Takes the first {@code count} samples as the next of the phrase. */
        void accept(float[] samples, int count);

        /** The likeliest words of the phrase so far. */
        List<Transcript.Word> partial();

        /** Ends the phrase, which may be empty, and gives its words. */
        List<Transcript.Word> endPhrase();

        @Override
        void close();
    }
}
