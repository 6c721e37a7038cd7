package dev.syrinx.api.decoding;

import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Timeline;
import java.util.List;

/** A search that is ready to run. Many threads call it at once, and no call may affect another's result. */
@FunctionalInterface
public interface Decoder {
    /** Decodes the utterance with this id, which has at least one frame. */
    Result decode(String id, StateScores scores, Timeline timeline);

    /** Begins a search through an utterance that is still being spoken. Unless overridden, each step starts afresh. */
    default Ongoing begin(String id) {
        return (scores, timeline) -> decode(id, scores, timeline).lattice();
    }

    /** A search that gives partial results. For one thread. */
    @FunctionalInterface
    interface Ongoing extends AutoCloseable {
        /**
         * Takes in the frames that are new since the last call, of which there is at least one.
         *
         * @param scores for the whole utterance so far
         * @return the best path so far, which need not be at the end of a sentence
         */
        Lattice advance(StateScores scores, Timeline timeline);

        @Override
        default void close() {}
    }

    /** A decoder that takes each frame once and in order, and so can follow live audio to its final result. */
    interface Streaming extends Decoder {
        BlockSearch open(String id);

        @Override
        default Result decode(String id, StateScores scores, Timeline timeline) {
            try (BlockSearch search = open(id)) {
                return search.finish(scores, timeline);
            }
        }

        @Override
        default Ongoing begin(String id) {
            return new OngoingBlockSearch(open(id));
        }
    }

    /**
     * A search that is given its frames a block at a time, each numbered from 0. Its result depends neither on the size
     * of the blocks nor on calls of {@link #partial}. Timelines cover all frames so far. For one thread.
     */
    interface BlockSearch extends AutoCloseable {
        /** Searches the next frames, which are not the last. */
        void accept(StateScores block);

        /** The best path so far, which need not be at the end of a sentence. There has been at least one frame. */
        Lattice partial(Timeline timeline);

        /** Searches the last frames, of which there is at least one. */
        Result finish(StateScores block, Timeline timeline);

        @Override
        default void close() {}
    }

    /**
     * What a search found.
     *
     * @param lattice the best path and any others that the decoder keeps, with times, the weights of the search space,
     *     and the columns {@link #COLUMNS}
     * @param complete false if no path reached the end of a sentence, and these got only part of the way
     */
    record Result(Lattice lattice, boolean complete) {
        /** The columns of a decoder's lattice, in order. */
        public static final List<Column> COLUMNS = List.of(Column.ACOUSTIC, Column.LM, Column.PRONUNCIATION);
    }
}
