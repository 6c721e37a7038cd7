package dev.syrinx.api.decoding;

import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Timeline;

/** Gives a search the frames that are new in the scores of the whole utterance so far. */
final class OngoingBlockSearch implements Decoder.Ongoing {
    private final Decoder.BlockSearch search;
    private int searchedFrames;

    OngoingBlockSearch(Decoder.BlockSearch search) {
        this.search = search;
    }

    @Override
    public Lattice advance(StateScores scores, Timeline timeline) {
        search.accept(new Tail(scores, searchedFrames));
        searchedFrames = scores.frames();
        return search.partial(timeline);
    }

    @Override
    public void close() {
        search.close();
    }

    private record Tail(StateScores all, int first) implements StateScores {
        @Override
        public int frames() {
            return all.frames() - first;
        }

        @Override
        public float logLikelihood(int state, int frame) {
            return all.logLikelihood(state, first + frame);
        }
    }
}
