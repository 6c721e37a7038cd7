package dev.syrinx.core.acoustic.training;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.Codec;
import dev.syrinx.api.job.Partition;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.training.StateTracks;
import dev.syrinx.api.training.StateTracksPass;
import dev.syrinx.core.base.model.ModelCodec;
import dev.syrinx.core.features.frontend.FrontEndRunner;
import java.util.function.Supplier;

/**
 * Aligns the training data. The partition keeps the result, so several sums can use it.
 *
 * @param id the same for every job that asks for this alignment
 */
record AlignmentJob(long id, PartitionFeatures.Source source, Model model, Selection utterances, Guide guide)
        implements SumJob<StateTracks> {
    static AlignmentJob read(BinaryReader in, FrontEndRunner worker) {
        return new AlignmentJob(
                in.readLong(),
                PartitionFeatures.Source.read(in, worker),
                ModelCodec.read(in, worker.services()),
                Selection.read(in),
                in.read(Codec.ofEnum(Guide.class)));
    }

    @Override
    public Total<StateTracks> run(Partition partition) {
        PassJob<StateTracks> pass =
                new PassJob<>(source, StateTracksPass.SPEC, model, utterances, guide, model.frontEnd(), sums());
        return source.in(partition).alignment(id, () -> pass.run(partition));
    }

    @Override
    public Supplier<StateTracks> sums() {
        return StateTracks::new;
    }

    @Override
    public String title() {
        return "fetching alignments";
    }

    @Override
    public void writeFields(BinaryWriter out) {
        utterances.write(ModelCodec.write(model, source.write(out.writeLong(id))));
        out.write(Codec.ofEnum(Guide.class), guide);
    }
}
