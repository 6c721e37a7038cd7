package dev.syrinx.plugins.discovered;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.signal.Features;
import dev.syrinx.plugins.numerics.InOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds the threshold at which a corpus is cut at a wanted rate. */
final class Calibration {
    /** So much speech gives the rate to within a few percent. */
    private static final int SAMPLE_UTTERANCES = 200;

    private Calibration() {}

    /** What a threshold of zero passes in the first window of an utterance. */
    private record Descent(double seconds, int fewestSegments, List<Double> passed) {}

    /**
     * Each level whose distortion is above the threshold adds one segment. So the threshold for n more segments than
     * the fewest is the (n + 1)th highest distortion of all levels of all utterances.
     */
    static double threshold(Segmentation limits, double segmentsPerSecond, FittingData data) {
        List<Descent> descents = new ArrayList<>();
        InOrder.map(
                Sample.of(data.utterances(), SAMPLE_UTTERANCES),
                data.threads(),
                utterance -> descend(limits.withThreshold(0), utterance, data.features(utterance)),
                descents::add);
        double wanted = descents.stream()
                .mapToDouble(descent -> segmentsPerSecond * descent.seconds() - descent.fewestSegments())
                .sum();
        return descents.stream()
                .flatMap(descent -> descent.passed().stream())
                .sorted(Comparator.reverseOrder())
                .skip(Math.max(0, Math.round(wanted)))
                .findFirst()
                .orElse(0.0);
    }

    private static Descent descend(Segmentation unlimited, Utterance utterance, Features features) {
        List<Double> passed = new ArrayList<>();
        int most = unlimited.build(utterance, features, 0, passed::add).count();
        int frames = Math.min(features.frames(), Segmentation.WINDOW_FRAMES);
        return new Descent(features.timeline().span(0, frames).seconds(), most - passed.size(), passed);
    }
}
