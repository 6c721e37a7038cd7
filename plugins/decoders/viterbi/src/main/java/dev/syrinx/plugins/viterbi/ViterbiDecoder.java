package dev.syrinx.plugins.viterbi;

import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import java.util.List;
import org.pf4j.Extension;

/** Token passing through a list of words, with the language model applied as each word begins. */
@Extension
public final class ViterbiDecoder implements DecoderExtension {
    private static final Option<Double> BEAM = Option.real(
                    "beam", 1, 1e9, "Drop paths this far below the best, in natural logs; 1e9 keeps all.")
            .byDefault(250.0);
    private static final Option<Double> WORD_BEAM = Option.real(
                    "word-beam", 1, 1e9, "Begin no new word from a path this far below the best; 1e9 keeps all.")
            .byDefault(120.0);
    private static final Option<Integer> MAX_ACTIVE = Option.integer(
                    "max-active", 1, 1_000_000_000, "Keep no more than about this many paths at each frame.")
            .byDefault(20_000);

    @Override
    public String name() {
        return "viterbi";
    }

    @Override
    public String summary() {
        return "A plain beam search for small vocabularies; exact when unpruned.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(BEAM, WORD_BEAM, MAX_ACTIVE);
    }

    @Override
    public Decoder create(Options options, SearchSpace space, Services services) {
        Network network = new Network(space);
        Search.Pruning pruning = new Search.Pruning(
                space.beamScale() * options.get(BEAM),
                space.beamScale() * options.get(WORD_BEAM),
                options.get(MAX_ACTIVE));
        return (Decoder.Streaming) id -> new Search(id, space, network, pruning);
    }
}
