package dev.syrinx.plugins.discovered;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.Survey;
import dev.syrinx.api.frontend.UtteranceSum;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.signal.Features;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.pf4j.Extension;

/** Finds the distortion threshold that gives a wanted number of segments a second. */
@Extension
public final class ThresholdCalibration implements Survey<ThresholdCalibration.LevelDistortions> {
    private static final String NAME = "segment-levels";

    /** This many utterances give the rate to within a few percent. */
    static final int SAMPLE_UTTERANCES = 200;

    /**
     * Returns the threshold. Each level whose distortion is above it adds one segment. So the threshold for n segments
     * more than the minimum is the (n + 1)th highest distortion among all levels of all utterances.
     */
    static double threshold(Segmentation limits, double segmentsPerSecond, FittingData data, Services services) {
        Spec spec = Spec.named(NAME).with(Segmentation.OPTION, limits.withThreshold(0));
        LevelDistortions levels = data.only(EvenSample.of(data.utterances(), SAMPLE_UTTERANCES))
                .survey(new ThresholdCalibration(), spec, Optional.empty(), services);
        return levels.distortions.stream()
                .sorted(Comparator.reverseOrder())
                .skip(Math.max(0, Math.round(segmentsPerSecond * levels.seconds - levels.fewestSegments)))
                .findFirst()
                .orElse(0.0);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Finds the distortion of speech at each number of segments.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Segmentation.OPTION);
    }

    @Override
    public Supplier<LevelDistortions> prepare(Options options, int dimension, Services services) {
        Segmentation unlimited = options.get(Segmentation.OPTION);
        return () -> new LevelDistortions(unlimited);
    }

    /**
     * The distortion at each level in the first window of each utterance, found by segmenting with a threshold of zero.
     */
    static final class LevelDistortions implements UtteranceSum<LevelDistortions> {
        private final Segmentation unlimited;
        private final List<Double> distortions = new ArrayList<>();
        private double seconds;
        private int fewestSegments;

        private LevelDistortions(Segmentation unlimited) {
            this.unlimited = unlimited;
        }

        @Override
        public void add(Utterance utterance, Features features, Optional<Bootstrap> alignment) {
            int before = distortions.size();
            int most = unlimited.build(utterance, features, 0, distortions::add).count();
            fewestSegments += most - (distortions.size() - before);
            seconds += features.timeline()
                    .span(0, Math.min(features.frames(), Segmentation.WINDOW_FRAMES))
                    .seconds();
        }

        @Override
        public void merge(LevelDistortions other) {
            distortions.addAll(other.distortions);
            seconds += other.seconds;
            fewestSegments += other.fewestSegments;
        }

        @Override
        public void write(BinaryWriter out) {
            out.writeList(distortions, out::writeDouble).writeDouble(seconds).writeInt(fewestSegments);
        }

        @Override
        public void read(BinaryReader in) {
            distortions.addAll(in.readList(in::readDouble));
            seconds = in.readDouble();
            fewestSegments = in.readInt();
        }
    }
}
