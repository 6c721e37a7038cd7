package dev.syrinx.api.engine;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import java.util.List;

/** The features of the usable utterances of a corpus, in a temporary file that closing deletes. Thread-safe. */
public interface CorpusFeatures extends AutoCloseable {
    /** At least one, in order of id. */
    List<Utterance> utterances();

    /** Reads an utterance's features, which have at least one frame. */
    Features features(Utterance utterance);

    /** The number of frames, without reading the features. */
    int frames(Utterance utterance);

    /** What the front end learned about the utterance's speaker. */
    Speaker speaker(Utterance utterance);

    @Override
    void close();
}
