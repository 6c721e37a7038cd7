package dev.syrinx.plugins.tree;

import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import java.util.List;
import org.pf4j.Extension;

/** The default decoder. Only the lexical prefix tree is built in advance, so a new lexicon or LM is usable at once. */
@Extension
public final class TreeDecoder implements DecoderExtension {
    private static final Option<Double> BEAM = Option.real(
                    "beam", 1, 1e9, "Drop paths this far below the best, in natural logs; 1e9 keeps all.")
            .byDefault(140.0);
    private static final Option<Double> WORD_BEAM = Option.real(
                    "word-beam", 1, 1e9, "The same, for paths at the end of a word, which are costly to follow.")
            .byDefault(110.0);
    private static final Option<Integer> MIN_ACTIVE = Option.integer(
                    "min-active",
                    0,
                    1_000_000_000,
                    "Widen both beams, up to threefold, while fewer paths than this are kept.")
            .byDefault(300);
    private static final Option<Integer> MAX_ACTIVE = Option.integer(
                    "max-active", 1, 1_000_000_000, "Keep no more than about this many paths at each frame.")
            .byDefault(3500);
    private static final Option<Double> LATTICE_BEAM = Option.real(
                    "lattice-beam", 0, 1e9, "Keep in the lattice the sentences this far below the best.")
            .byDefault(100.0);

    @Override
    public String name() {
        return "tree";
    }

    @Override
    public String summary() {
        return "A one-pass search over a prefix tree with look-ahead, for any vocabulary. It makes lattices.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(BEAM, WORD_BEAM, MIN_ACTIVE, MAX_ACTIVE, LATTICE_BEAM);
    }

    @Override
    public Decoder create(Options options, SearchSpace space, Services services) {
        Pruning pruning = new Pruning(
                (float) (space.beamScale() * options.get(BEAM)),
                (float) (space.beamScale() * options.get(WORD_BEAM)),
                options.get(MIN_ACTIVE),
                options.get(MAX_ACTIVE),
                (float) (space.beamScale() * options.get(LATTICE_BEAM)));
        return new SearchFactory(space, pruning);
    }
}
