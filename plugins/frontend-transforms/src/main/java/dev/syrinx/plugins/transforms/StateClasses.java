package dev.syrinx.plugins.transforms;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.signal.Features;
import java.util.Optional;

/** A frame's class is the state that a preliminary model gave to its moment. */
record StateClasses(Bootstrap bootstrap) implements FrameClasses {
    static final Option<String> UNITS = Option.text("units", "The training chain whose states are the classes.")
            .byDefault("monophone:gaussians=400,iterations=12");

    static StateClasses of(Options options, FittingData data) {
        return new StateClasses(data.bootstrap(Chain.parse(options.get(UNITS))));
    }

    @Override
    public Optional<int[]> classify(Utterance utterance, Features features) {
        return bootstrap.of(utterance).map(track -> track.states(features.timeline()));
    }
}
