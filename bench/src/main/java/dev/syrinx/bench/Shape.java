package dev.syrinx.bench;

import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.signal.Features;
import dev.syrinx.testsupport.TinyModels;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The size of the model and the utterance on which Gaussians are scored, by Syrinx and by its peers. */
public final class Shape {
    static final int STATES = 2000;
    public static final int COMPONENTS = 16;
    static final int DIMENSION = 39;
    static final int FRAMES = 480;

    /** Two multiply-adds in each dimension. */
    public static final int FLOPS_PER_GAUSSIAN = 4 * DIMENSION;

    private Shape() {}

    static List<Mixture> diagonal(Random random) {
        return Stream.generate(() -> TinyModels.mixture(random, COMPONENTS, DIMENSION))
                .limit(STATES)
                .toList();
    }

    static Features features(Random random) {
        return TinyModels.features(random, FRAMES, DIMENSION);
    }
}
