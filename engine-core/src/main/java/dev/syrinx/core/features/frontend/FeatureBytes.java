package dev.syrinx.core.features.frontend;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.api.signal.Timeline;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** An utterance's features as bytes, exactly and with their times. */
public final class FeatureBytes {
    private FeatureBytes() {}

    public static BinaryWriter write(Features features, BinaryWriter out) {
        Timeline timeline = features.timeline();
        Consumer<TimeSpan> span = time -> out.writeDouble(time.startSeconds()).writeDouble(time.endSeconds());
        out.writeDoubles(IntStream.range(0, features.frames())
                .mapToDouble(timeline::centreSeconds)
                .toArray());
        span.accept(timeline.extent());
        return out.writeList(timeline.muteSpans(), span)
                .writeFloats(features.values())
                .writeInt(features.dimension());
    }

    public static Features read(BinaryReader in) {
        Supplier<TimeSpan> span = () -> new TimeSpan(in.readDouble(), in.readDouble());
        Timeline timeline = new Timeline(in.readDoubles(), span.get(), in.readList(span));
        return new Features(in.readFloats(), in.readInt(), timeline);
    }
}
