package dev.syrinx.api.engine;

import dev.syrinx.api.corpus.AudioSource;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.AudioStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;

/** Reads audio as one channel, in any format that a plugin knows. Thread-safe. */
public interface AudioInput {
    /** Reads an utterance at the given rate in hertz, or else at its own. */
    Audio read(Utterance utterance, OptionalInt sampleRate);

    /** Reads an utterance at its own rate, without holding it in memory. */
    <T> T stream(Utterance utterance, Reading<T> reading);

    /**
     * Reads a pipe while its bytes arrive or, if its format needs a whole file, once they have.
     *
     * @param name for messages
     */
    <T> T streamLive(InputStream pipe, Path name, Reading<T> reading);

    /**
     * Does some work that reads recordings and then their parts, in linear time. The input that it gets runs a command
     * or a slow decoder once for each recording, and can read a pipe again.
     */
    <R> R withRandomAccess(Function<AudioInput, R> work);

    /**
     * Gives the undecoded bytes of a recording as a file. The output of a pipe or command is copied to a temporary one.
     */
    <T> T withFile(AudioSource source, Function<Path, T> use);

    /** How many channels a recording has, whether or not the source names one. A command is run, and a pipe used up. */
    int channels(AudioSource source);

    /** The length of an utterance, if its corpus or the header of its file gives that. No samples are read. */
    OptionalDouble seconds(Utterance utterance);

    /**
     * Consumes a stream, which is closed afterwards.
     *
     * @param <T> the result
     */
    @FunctionalInterface
    interface Reading<T> {
        T from(AudioStream recording) throws IOException;
    }
}
