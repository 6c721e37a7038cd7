package dev.syrinx.plugins.transforms;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.signal.Features;
import java.util.List;
import org.pf4j.Extension;

/** Joins each frame with its neighbours, earliest first. The first and last frames are repeated beyond the ends. */
@Extension
public final class SpliceStage implements FrontEndStage {
    private static final int MAX_CONTEXT = 50;
    private static final Option<Integer> LEFT = Option.integer("left", 0, MAX_CONTEXT, "Earlier frames joined to each.")
            .byDefault(4);
    private static final Option<Integer> RIGHT = Option.integer("right", 0, MAX_CONTEXT, "Later frames joined to each.")
            .byDefault(4);

    @Override
    public String name() {
        return "splice";
    }

    @Override
    public String summary() {
        return "Joins each frame with its neighbours.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(LEFT, RIGHT);
    }

    @Override
    public Processor create(Options options, BinaryReader learned, Services services) {
        int left = options.get(LEFT);
        int right = options.get(RIGHT);
        return Processor.Local.of(Math.max(left, right), (features, speaker) -> splice(features, left, right));
    }

    private static Features splice(Features features, int left, int right) {
        int width = features.dimension();
        int dimension = (left + 1 + right) * width;
        float[] values = new float[Math.multiplyExact(features.frames(), dimension)];
        for (int frame = 0, at = 0; frame < features.frames(); frame++) {
            for (int neighbour = frame - left; neighbour <= frame + right; neighbour++, at += width) {
                int nearest = Math.max(0, Math.min(neighbour, features.frames() - 1));
                System.arraycopy(features.values(), nearest * width, values, at, width);
            }
        }
        return new Features(values, dimension, features.timeline());
    }
}
