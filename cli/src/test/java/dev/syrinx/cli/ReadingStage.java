package dev.syrinx.cli;

import dev.syrinx.api.alignment.StateTrack;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.FrameSum;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.signal.Features;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A stage that was written without clusters in mind: it reads features itself, and sums with an alignment of its own.
 */
public final class ReadingStage implements FrontEndStage.Summing<ReadingStage.Total> {
    @Override
    public String name() {
        return "reading";
    }

    @Override
    public String summary() {
        return "Shifts all values by what it has seen.";
    }

    @Override
    public Fitting fitting(Options options) {
        return Fitting.REQUIRED;
    }

    @Override
    public void fit(Options options, FittingData data, BinaryWriter learned, Services services) {
        Bootstrap given = data.bootstrap(Chain.parse("monophone:iterations=1"));
        Map<String, StateTrack> tracks = new HashMap<>();
        data.utterances().forEach(u -> given.of(u).ifPresent(track -> tracks.put(u.id(), track)));
        Bootstrap own = new Bootstrap.Held(given.phones(), given.states(), tracks);
        learned.writeDouble(data.sum(this, options, Optional.of(own), services).value / tracks.size()
                + data.features(data.utterances().get(1)).get(0, 0));
    }

    @Override
    public Total newSum(Options options, int dimension, Services services) {
        return new Total();
    }

    @Override
    public Processor create(Options options, BinaryReader learned, Services services) {
        float shift = (float) learned.readDouble();
        return (Processor.OnFeatures) (features, speaker) -> {
            float[] values = features.values().clone();
            for (int at = 0; at < values.length; at++) {
                values[at] += shift;
            }
            return new Features(values, features.dimension(), features.timeline());
        };
    }

    static final class Total implements FrameSum<Total> {
        private double value;

        @Override
        public void add(Features features, int[] classes) {
            value += features.get(0, 0) + classes[classes.length / 2];
        }

        @Override
        public void merge(Total other) {
            value += other.value;
        }

        @Override
        public void write(BinaryWriter out) {
            out.writeDouble(value);
        }

        @Override
        public void read(BinaryReader in) {
            value = in.readDouble();
        }
    }
}
