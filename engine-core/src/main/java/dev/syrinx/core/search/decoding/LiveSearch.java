package dev.syrinx.core.search.decoding;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.engine.Recogniser;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Timeline;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Joins a scorer and a decoder that both stream. It holds a search of the decoder only during a phrase. */
final class LiveSearch implements Recogniser.Live {
    private final Search search;
    private final Supplier<Decoder.BlockSearch> searches;
    private final Function<Features, StateScores> scorer;
    private Decoder.@Nullable BlockSearch open;

    LiveSearch(Search search, Supplier<Decoder.BlockSearch> searches, Function<Features, StateScores> scorer) {
        this.search = search;
        this.searches = searches;
        this.scorer = scorer;
    }

    @Override
    public void accept(Features block) {
        phrase().accept(scorer.apply(block));
    }

    @Override
    public List<Transcript.Word> partial(Timeline timeline) {
        return search.bestWords(phrase().partial(timeline));
    }

    @Override
    public List<Transcript.Word> finish(Features block, Timeline timeline) {
        try {
            return search.words(phrase().finish(scorer.apply(block), timeline).lattice());
        } finally {
            close();
        }
    }

    @Override
    public void close() {
        if (open != null) {
            open.close();
        }
        open = null;
    }

    private Decoder.BlockSearch phrase() {
        open = open == null ? searches.get() : open;
        return open;
    }
}
