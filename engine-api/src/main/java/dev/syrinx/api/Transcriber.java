package dev.syrinx.api;

import dev.syrinx.api.corpus.Corpus;

/** A search that is ready for recordings of any length, and for live audio. Thread-safe. */
public interface Transcriber {
    /**
     * Cuts each recording at its pauses and decodes the pieces, so that time is linear in its length, memory does not
     * depend on it, and all cores can work on one file. Times count from the beginning of the utterance.
     */
    Recognition transcribe(Corpus corpus);

    /** Begins to listen to one channel of sound, at any rate in hertz. */
    Dictation listen(int sampleRate);
}
