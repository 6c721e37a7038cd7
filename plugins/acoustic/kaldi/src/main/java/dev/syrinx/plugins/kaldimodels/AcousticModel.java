package dev.syrinx.plugins.kaldimodels;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.PhraseRecogniser;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.plugins.wfst.GraphSearch;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Scores audio and feeds a model's {@link Searches}. Thread-safe. */
interface AcousticModel {
    int sampleRate();

    /** Divides a corpus into the utterances that are decoded together. */
    List<List<Utterance>> groups(Corpus corpus);

    /** Prepares to decode on one thread. */
    GroupDecoder newDecoder(boolean keepsLattices);

    PhraseRecogniser.Listener listen();

    /** Decodes one group after another. */
    interface GroupDecoder {
        /**
         * Hands over the result of each utterance that does not fail.
         *
         * @param audio gives the samples of an utterance, once
         */
        void decode(
                List<Utterance> group,
                Function<Utterance, Audio> audio,
                Skips skips,
                Consumer<GraphSearch.Result> results);
    }
}
