package dev.syrinx.core.search.decoding;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.engine.Recogniser;
import dev.syrinx.api.model.Scorer;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Timeline;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Joins a scorer and a decoder that both stream. It holds a search of the decoder only during a phrase. */
final class LiveSearch implements Recogniser.Live {
    private final Search search;
    private final Supplier<Decoder.BlockSearch> searches;
    private final Scorer.Live scorer;
    private Decoder.@Nullable BlockSearch open;

    /** The last frames that the scorer was given, unless they ended their phrase. */
    private @Nullable Features unfinished;

    private int searchedFrames;

    LiveSearch(Search search, Supplier<Decoder.BlockSearch> searches, Scorer.Live scorer) {
        this.search = search;
        this.searches = searches;
        this.scorer = scorer;
    }

    @Override
    public void accept(Features block) {
        StateScores scores = scorer.accept(block, false);
        unfinished = block;
        if (scores.frames() > 0) {
            phrase().accept(scores);
            searchedFrames += scores.frames();
        }
    }

    @Override
    public List<Transcript.Word> partial(Timeline timeline) {
        return searchedFrames == 0
                ? List.of()
                : search.bestWords(phrase().partial(timeline.between(0, searchedFrames)));
    }

    @Override
    public List<Transcript.Word> finish(Features block, Timeline timeline) {
        try {
            unfinished = null;
            return search.words(
                    phrase().finish(scorer.accept(block, true), timeline).lattice());
        } finally {
            close();
        }
    }

    @Override
    public void close() {
        if (open != null) {
            open.close();
        }
        if (unfinished != null) {
            scorer.accept(unfinished.between(0, 0), true);
        }
        open = null;
        unfinished = null;
        searchedFrames = 0;
    }

    private Decoder.BlockSearch phrase() {
        open = open == null ? searches.get() : open;
        return open;
    }
}
