package dev.syrinx.plugins.reject;

import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Timeline;
import java.util.List;
import java.util.function.Supplier;
import org.pf4j.Extension;

/** Wraps another decoder, and lets a {@link Background} model compete with its best sentence. */
@Extension
public final class RejectingDecoder implements DecoderExtension {

    private static final Option<String> DECODER =
            Option.text("decoder", "The search whose results are checked.").byDefault("tree");
    private static final Option<Double> MARGIN = Option.real(
                    "margin", 0, 100, "How badly speech must fit to be rejected; higher rejects less.")
            .byDefault(1.0);

    @Override
    public String name() {
        return "reject";
    }

    @Override
    public String summary() {
        return "Another decoder, with [unk] for speech that a free loop of states explains better than the grammar.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(DECODER, MARGIN);
    }

    @Override
    public Decoder create(Options options, SearchSpace space, Services services) {
        Configured<DecoderExtension> chosen =
                services.configure(DecoderExtension.class, Spec.parse(options.get(DECODER)));
        Decoder decoder = chosen.extension().create(chosen.options(), space, services);
        double scale = options.get(MARGIN) * space.beamScale();
        Supplier<Verifier> verifiers = () -> new Verifier(space.model().states(), scale, services.lattices());
        if (decoder instanceof Decoder.Streaming streaming) {
            return (Decoder.Streaming) id -> new VerifiedSearch(streaming.open(id), verifiers.get());
        }
        return (id, scores, timeline) -> {
            Verifier verifier = verifiers.get();
            verifier.accept(scores);
            return verifier.verify(decoder.decode(id, scores, timeline), timeline);
        };
    }

    private record VerifiedSearch(Decoder.BlockSearch search, Verifier verifier) implements Decoder.BlockSearch {
        @Override
        public void accept(StateScores block) {
            verifier.accept(block);
            search.accept(block);
        }

        @Override
        public Lattice partial(Timeline timeline) {
            return verifier.verify(search.partial(timeline), timeline);
        }

        @Override
        public Decoder.Result finish(StateScores block, Timeline timeline) {
            verifier.accept(block);
            return verifier.verify(search.finish(block, timeline), timeline);
        }

        @Override
        public void close() {
            search.close();
        }
    }
}
