package dev.syrinx.api.format;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * Decodes one kind of file that holds a back-off n-gram. The engine offers a file to each format in turn, and reads it
 * as ARPA if none takes it. It may keep the result in its cache, so the result must depend on the content alone.
 */
public interface NgramReader extends NamedExtension {
    /** How many bytes {@link #recognises} is shown. */
    int HEAD_BYTES = 64;

    /** The highest order that the engine takes. */
    int MAX_ORDER = 100;

    /** Whether a file that begins with these bytes, fewer if it is shorter, is of this format. */
    boolean recognises(byte[] head);

    /**
     * Hands over every n-gram, in any order. Prefixes that are left out are filled in by backing off.
     *
     * @param file for messages, which begin with it; it may be a pipe, so it is not to be opened
     * @param content from its first byte, and unpacked if the file is gzipped; the engine closes it
     * @return the model's order: at least that of its longest n-gram, and at most {@link #MAX_ORDER}
     * @throws SyrinxException naming the file, if it is damaged
     */
    int read(Path file, InputStream content, Sink sink, Reporter reporter) throws IOException;

    /** Collects a model. For one thread. */
    interface Sink {
        /** The id of a word, which thereby joins the vocabulary. */
        int idOf(String word);

        /**
         * Adds an n-gram. Logs are natural, never NaN, and negative infinity for what is impossible.
         *
         * @param words ids, of which those from {@code from} up to {@code to} are copied; the predicted word is last
         * @param backoffLogWeight 0 where there is none
         */
        void add(int[] words, int from, int to, float logProbability, float backoffLogWeight);
    }
}
