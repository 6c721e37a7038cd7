package dev.syrinx.core.features.frontend;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.io.Scratch;
import dev.syrinx.api.io.ScratchFile;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.api.signal.Timeline;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The features of a corpus, spilled to a temporary file so that memory does not follow the corpus. The system removes
 * the file when it is closed, even if the process is killed. Thread-safe.
 */
public final class FeatureFile implements AutoCloseable {
    private final ScratchFile file;
    private final Map<String, Place> places = new ConcurrentHashMap<>();

    private record Place(
            long offset, int bytes, int frames, int dimension, TimeSpan extent, List<TimeSpan> muteSpans) {}

    public FeatureFile(Scratch scratch) {
        file = new ScratchFile(scratch, "features");
    }

    public void put(String id, Features features) {
        Timeline timeline = features.timeline();
        int bytes = Math.toIntExact((long) features.frames() * (Double.BYTES + features.dimension() * Float.BYTES));
        ByteBuffer buffer = ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
        for (int frame = 0; frame < features.frames(); frame++) {
            buffer.putDouble(timeline.centreSeconds(frame));
        }
        buffer.asFloatBuffer().put(features.values());
        long offset = file.append(buffer.array(), bytes);
        places.put(
                id,
                new Place(
                        offset,
                        bytes,
                        features.frames(),
                        features.dimension(),
                        timeline.extent(),
                        timeline.muteSpans()));
    }

    public Features get(String id) {
        Place place = place(id);
        ByteBuffer buffer =
                ByteBuffer.wrap(file.read(place.offset(), place.bytes())).order(ByteOrder.nativeOrder());
        double[] centres = new double[place.frames()];
        float[] values = new float[place.frames() * place.dimension()];
        buffer.asDoubleBuffer().get(centres);
        buffer.position(centres.length * Double.BYTES).asFloatBuffer().get(values);
        return new Features(values, place.dimension(), new Timeline(centres, place.extent(), place.muteSpans()));
    }

    /** The features of some utterances, read from disk on every iteration. */
    Iterable<Features> lazily(List<Utterance> utterances) {
        return () -> utterances.stream().map(utterance -> get(utterance.id())).iterator();
    }

    public boolean contains(String id) {
        return places.containsKey(id);
    }

    int frames(String id) {
        return place(id).frames();
    }

    int dimension(String id) {
        return place(id).dimension();
    }

    double seconds(String id) {
        return place(id).extent().seconds();
    }

    @Override
    public void close() {
        file.close();
    }

    private Place place(String id) {
        return Objects.requireNonNull(places.get(id), id);
    }
}
