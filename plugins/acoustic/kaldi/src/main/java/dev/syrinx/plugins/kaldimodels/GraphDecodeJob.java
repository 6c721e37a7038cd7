package dev.syrinx.plugins.kaldimodels;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.PlanCodecs;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.Codec;
import dev.syrinx.api.job.Codecs;
import dev.syrinx.api.job.Job;
import dev.syrinx.api.job.Partition;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.output.LatticeSink;
import dev.syrinx.api.tool.graph.GraphPlan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Decodes the speakers of a partition. A worker reads the model itself, from the same path. */
record GraphDecodeJob(GraphRecogniser recogniser, LatticeSink lattices) implements Job<GraphRecogniser.Part> {
    static final String READER = "graphmodels";

    private static final Codec<Optional<Path>> PATH = Codec.PATH.optional();

    static GraphDecodeJob read(BinaryReader in, Engine engine) {
        GraphPlan plan = new GraphPlan(
                new GraphPlan.Parts(Path.of(in.readString()), in.read(PATH), in.read(PATH), in.read(PATH)),
                in.read(Codecs.SPEC.optional()),
                in.read(Codec.OPTIONAL_DOUBLE),
                new GraphPlan.SearchSettings(
                        in.read(Codecs.SPEC), in.readDouble(), in.read(Codec.OPTIONAL_DOUBLE), in.readDouble()),
                in.read(Codec.ofEnum(Decision.class)),
                in.read(PlanCodecs.SPECS));
        return new GraphDecodeJob(new GraphRecogniser(engine, plan), LatticeSink.read(in, engine.services()));
    }

    @Override
    public void write(BinaryWriter out) {
        GraphPlan plan = recogniser.plan();
        Path model = plan.parts().model();
        lattices.write(out.writeString((Files.exists(model) ? model.toAbsolutePath() : model).toString())
                .write(PATH, plan.parts().graph())
                .write(PATH, plan.parts().featureConfig())
                .write(PATH, plan.parts().ivectorExtractor())
                .write(Codecs.SPEC.optional(), plan.languageModel())
                .write(Codec.OPTIONAL_DOUBLE, plan.rejection())
                .write(Codecs.SPEC, plan.search().decoder())
                .writeDouble(plan.search().beamScale())
                .write(Codec.OPTIONAL_DOUBLE, plan.search().lmScale())
                .writeDouble(plan.search().wordPenalty())
                .write(Codec.ofEnum(Decision.class), plan.decision())
                .write(PlanCodecs.SPECS, plan.condition()));
    }

    @Override
    public String title() {
        return "Decoding";
    }

    @Override
    public GraphRecogniser.Part run(Partition partition) {
        return recogniser.decodePart(partition.corpus(), lattices.consumer());
    }

    @Override
    public String reader() {
        return READER;
    }

    @Override
    public Optional<Path> outputFolder() {
        return lattices.folder();
    }

    @Override
    public Codec<GraphRecogniser.Part> resultCodec() {
        return Codec.of(
                (part, out) -> out.write(Codecs.TRANSCRIPT.list(), part.transcripts())
                        .write(Codec.DOUBLE.byName(), part.seconds())
                        .write(Codec.STRING.list(), part.incomplete())
                        .write(Codecs.SKIPPED.list(), part.skipped()),
                in -> new GraphRecogniser.Part(
                        in.read(Codecs.TRANSCRIPT.list()),
                        in.read(Codec.DOUBLE.byName()),
                        in.read(Codec.STRING.list()),
                        in.read(Codecs.SKIPPED.list())));
    }
}
