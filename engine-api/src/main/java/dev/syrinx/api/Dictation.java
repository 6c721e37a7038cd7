package dev.syrinx.api;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.signal.Audio;
import java.util.List;

/**
 * Recognition of audio that arrives in pieces. Words become final a phrase at a time, when a pause follows. They depend
 * neither on the size of the pieces nor on how often {@link #partial} is called. There is one pass, without speaker
 * adaptation. Times count from the first sample. For one thread.
 *
 * <pre>{@code
 * try (Dictation dictation = transcriber.listen(16_000)) {
 *     for (int count = microphone.read(samples); count > 0; count = microphone.read(samples)) {
 *         keep(dictation.accept(samples, count));
 *         show(dictation.partial());
 *     }
 *     keep(dictation.flush());
 * }
 * }</pre>
 */
public interface Dictation extends AutoCloseable {
    /**
     * Takes a copy of the first {@code count} samples, which are on the 16-bit scale of {@link Audio}.
     *
     * @return the words that have now become final; mostly none
     */
    List<Transcript.Word> accept(float[] samples, int count);

    /** The likeliest words since the last final one, which may yet change. Each call searches only the new audio. */
    List<Transcript.Word> partial();

    /** Ends the phrase without waiting for a pause, and gives its words. More audio may follow. */
    List<Transcript.Word> flush();

    /** Frees the search. Words that are not final are lost. */
    @Override
    void close();
}
