package dev.syrinx.plugins.transforms;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Moments;
import dev.syrinx.plugins.numerics.InOrder;
import dev.syrinx.plugins.numerics.Matrix;
import dev.syrinx.plugins.numerics.Scatter;
import dev.syrinx.plugins.numerics.ScatterBuffer;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The scatter of the frames that are not mute, and the mean of each class. The scatter within classes follows from
 * these, so no class needs a matrix of its own. For one thread.
 */
final class ClassScatter {
    /** Fixed, since the order of the sums must not depend on the threads. */
    private static final int CHUNK_UTTERANCES = 32;

    private final Scatter total;
    private final SortedMap<Integer, Moments> byClass;

    private ClassScatter(Scatter total, SortedMap<Integer, Moments> byClass) {
        this.total = total;
        this.byClass = byClass;
    }

    static ClassScatter of(FittingData data, FrameClasses classes, Kernels kernels) {
        int dimension = Projection.inputs(data);
        List<Utterance> utterances = data.utterances();
        List<List<Utterance>> chunks = IntStream.iterate(
                        0, start -> start < utterances.size(), start -> start + CHUNK_UTTERANCES)
                .mapToObj(start -> utterances.subList(start, Math.min(utterances.size(), start + CHUNK_UTTERANCES)))
                .toList();
        ClassScatter sum = new ClassScatter(new Scatter(dimension), new TreeMap<>());
        InOrder.map(
                chunks,
                data.threads(),
                chunk -> ofChunk(chunk, data, classes, new ScatterBuffer(dimension, kernels)),
                sum::add);
        if (sum.total.count() == 0) {
            throw new FatalException("There is no frame to fit a transform on: the training audio is digital silence,"
                    + " or none of it could be aligned. Check the corpus with 'syrinx corpus check'.");
        }
        return sum;
    }

    Scatter total() {
        return total;
    }

    /** How many classes have frames. */
    int classes() {
        return byClass.size();
    }

    /** The covariance of the frames about the means of their classes. */
    Matrix withinCovariance() {
        Scatter between = new Scatter(total.dimension());
        for (Moments members : byClass.values()) {
            between.add(
                    IntStream.range(0, total.dimension())
                            .mapToDouble(members::mean)
                            .toArray(),
                    members.count());
        }
        return total.covariance().minus(between.covariance());
    }

    private static ClassScatter ofChunk(
            List<Utterance> chunk, FittingData data, FrameClasses classes, ScatterBuffer buffer) {
        SortedMap<Integer, Moments> byClass = new TreeMap<>();
        for (Utterance utterance : chunk) {
            Features features = data.features(utterance);
            classes.classify(utterance, features).ifPresent(labels -> gather(features, labels, buffer, byClass));
        }
        return new ClassScatter(buffer.toScatter(), byClass);
    }

    private static void gather(Features features, int[] labels, ScatterBuffer buffer, Map<Integer, Moments> byClass) {
        Function<Integer, Moments> empty = label -> new Moments(features.dimension());
        for (int frame = 0; frame < labels.length; frame++) {
            if (!features.timeline().isMute(frame)) {
                buffer.add(features, frame, 1);
                byClass.computeIfAbsent(labels[frame], empty).add(features, frame);
            }
        }
    }

    private void add(ClassScatter other) {
        total.add(other.total);
        other.byClass.forEach(
                (label, members) -> byClass.computeIfAbsent(label, absent -> new Moments(total.dimension()))
                        .add(members, 1));
    }
}
