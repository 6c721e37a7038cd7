package dev.syrinx.plugins.wfst;

import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.report.UsageException;
import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;

/** The decoder {@code wfst}. It declares the beams; a {@link GraphSearch} is made from a graph, not from a lexicon. */
@Extension
public final class WfstExtension implements DecoderExtension {
    private static final Option<Optional<Double>> BEAM = Option.real(
                    "beam",
                    0.1,
                    1000,
                    "How far behind the best a path may be, in Kaldi's units; auto is the model's, or 13.")
            .optional("auto");
    private static final Option<Optional<Integer>> MAX_ACTIVE = Option.integer(
                    "max-active", 1, 10_000_000, "The most states to keep; auto is the model's, or 7,000.")
            .optional("auto");
    private static final Option<Optional<Integer>> MIN_ACTIVE = Option.integer(
                    "min-active", 0, 10_000_000, "Widen the beam to keep so many; auto is 20.")
            .optional("auto");
    private static final Option<Optional<Double>> LATTICE_BEAM = Option.real(
                    "lattice-beam", 0, 1000, "How far behind a path of the lattice may be; auto is 6.")
            .optional("auto");

    /** The beams that some options give, and otherwise the usual ones. */
    public static Beams beams(Options options, Beams usual) {
        return new Beams(
                options.get(BEAM).orElse(usual.beam()),
                options.get(MAX_ACTIVE).orElse(usual.maxActive()),
                options.get(MIN_ACTIVE).orElse(usual.minActive()),
                options.get(LATTICE_BEAM).orElse(usual.latticeBeam()));
    }

    @Override
    public String name() {
        return "wfst";
    }

    @Override
    public String summary() {
        return "Searches the graph of a model of Kaldi's or Vosk's.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(BEAM, MAX_ACTIVE, MIN_ACTIVE, LATTICE_BEAM);
    }

    @Override
    public Decoder create(Options options, SearchSpace space, Services services) {
        throw new UsageException("The decoder 'wfst' needs a model of Kaldi's or Vosk's, which comes with a graph."
                + " For this model, leave out --decoder.");
    }
}
