package dev.syrinx.plugins.tree;

import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Timeline;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Starts a {@link Search} for each utterance, and holds the tree, look-ahead and networks they share. Thread-safe. */
final class SearchFactory implements Decoder.Streaming {
    private final SearchSpace space;
    private final Pruning pruning;
    private final PrefixTree tree;
    private final LookAhead lookAhead;
    private @Nullable PhoneLoop loop;

    /** A network is used by one search at a time. It is pooled so that later searches reuse its expanded nodes. */
    private final Queue<Network> idleNetworks = new ConcurrentLinkedQueue<>();

    SearchFactory(SearchSpace space, Pruning pruning) {
        this.space = space;
        this.pruning = pruning;
        tree = new PrefixTree(space);
        lookAhead = new LookAhead(space, tree);
    }

    @Override
    public BlockSearch open(String id) {
        Network network = acquireNetwork();
        Search search = new Search(space, network, lookAhead, loop(), pruning);
        return new BlockSearch() {
            private boolean closed;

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
            public void close() {
                if (!closed) {
                    closed = true;
                    idleNetworks.add(network);
                }
            }
        };
    }

    private synchronized PhoneLoop loop() {
        loop = loop == null ? new PhoneLoop(space) : loop;
        return loop;
    }

    private Network acquireNetwork() {
        return Objects.requireNonNullElseGet(idleNetworks.poll(), () -> new Network(space, tree, loop()));
    }
}
