package dev.syrinx.cli;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.model.SegmentingUnits;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.api.unit.PhoneContext;
import dev.syrinx.api.unit.UnitGraph;
import dev.syrinx.api.unit.UnitModel;
import dev.syrinx.api.unit.UnitModelReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A plugin whose units cut every ten frames, and whose stage gives named values from 0 to 1. */
public final class MetronomePlugin {
    private MetronomePlugin() {}

    static Path packInto(Path parent) throws IOException {
        return StrangersPlugin.pack(
                parent,
                List.of(Format.class, Squash.class),
                List.of(MetronomePlugin.class, Units.class, Logistic.class));
    }

    record Units(FrontEnd frontEnd, UnitModel graphs) implements SegmentingUnits {
        @Override
        public List<Transcript.Word> segment(Utterance utterance, Features features) {
            return IntStream.iterate(0, start -> start < features.frames(), start -> start + 10)
                    .mapToObj(start -> new Transcript.Word(
                            "u" + (100 + start / 10),
                            Optional.of(features.timeline().span(start, Math.min(features.frames(), start + 10)))))
                    .toList();
        }

        @Override
        public UnitGraph graph(PhoneContext context) {
            return graphs.graph(context);
        }

        @Override
        public String format() {
            return "metronome";
        }

        @Override
        public void write(BinaryWriter out) {
            frontEnd.write(out);
            UnitModel.writeNamed(graphs, out);
        }
    }

    /** Reads the units back. */
    public static final class Format implements UnitModelReader {
        @Override
        public String name() {
            return "metronome";
        }

        @Override
        public String summary() {
            return "Units of ten frames.";
        }

        @Override
        public UnitModel read(BinaryReader in, Services services) {
            return new Units(FrontEnd.read(in), UnitModel.readNamed(in, services));
        }
    }

    /** Stands in for a bank of detectors. */
    public static final class Squash implements FrontEndStage {
        @Override
        public String name() {
            return "squash";
        }

        @Override
        public String summary() {
            return "The logistic function of the first 22 features.";
        }

        @Override
        public Processor create(Options options, BinaryReader learned, Services services) {
            return new Logistic(22);
        }
    }

    record Logistic(int width) implements Processor.Naming {
        @Override
        public List<String> componentNames() {
            return IntStream.range(0, width)
                    .mapToObj(d -> "<detector " + d + ">")
                    .toList();
        }

        @Override
        public Features apply(Features features, Speaker speaker) {
            float[] values = new float[features.frames() * width];
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) (1 / (1 + Math.exp(3 - 4 * features.get(i / width, i % width))));
            }
            return new Features(values, width, features.timeline());
        }
    }
}
