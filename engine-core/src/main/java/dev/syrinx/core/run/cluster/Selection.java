package dev.syrinx.core.run.cluster;

import dev.syrinx.api.corpus.Utterance;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Some of the utterances that have been placed, at a bit each.
 *
 * @param changed those to which a training stage has given other words or labels
 */
record Selection(BitSet positions, Map<Integer, Utterance> changed) {
    List<Utterance> in(Share share) {
        return IntStream.range(0, share.utterances().size())
                .filter(index -> positions.get(share.positions().get(index)))
                .mapToObj(index -> changed.getOrDefault(
                        share.positions().get(index), share.utterances().get(index)))
                .toList();
    }
}
