package dev.syrinx.plugins.tree;

import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Timeline;
import org.jspecify.annotations.Nullable;

/** Starts a {@link Search} for each utterance, and holds the tree, look-ahead and network they share. Thread-safe. */
final class SearchFactory implements Decoder.Streaming {
    private final SearchSpace space;
    private final Pruning pruning;
    private final PrefixTree tree;
    private final LookAhead lookAhead;
    private @Nullable Network network;

    SearchFactory(SearchSpace space, Pruning pruning) {
        this.space = space;
        this.pruning = pruning;
        tree = new PrefixTree(space);
        lookAhead = new LookAhead(space, tree, LookAhead.USUAL_BYTES);
    }

    @Override
    public BlockSearch open(String id) {
        Search search = new Search(space, network(), lookAhead, pruning);
        return new BlockSearch() {
            @Override
            public void accept(StateScores block) {
                search.advance(block, false);
            }

            @Override
            public Lattice partial(Timeline timeline) {
                return search.partialResult(id, timeline);
            }

            @Override
            public Decoder.Result finish(StateScores block, Timeline timeline) {
                return search.finish(id, block, timeline);
            }

            @Override
            public void close() {}
        };
    }

    private synchronized Network network() {
        network = network == null ? new Network(space, tree) : network;
        return network;
    }
}
