package dev.syrinx.core.acoustic.training;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.UtteranceSum;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.job.Partition;
import dev.syrinx.core.base.model.ModelCodec;
import dev.syrinx.core.features.frontend.FrontEndRunner;
import dev.syrinx.core.features.frontend.SumRequest;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Makes the sum of a survey, or the one from which a front-end stage learns.
 *
 * @param classes the alignment that the sum reads, if it needs one
 * @param <T> the sum
 */
record FeatureSumJob<T extends UtteranceSum<T>>(
        PartitionFeatures.Source source,
        FrontEnd frontEnd,
        Selection utterances,
        Optional<AlignmentJob> classes,
        SumRequest<T> request)
        implements SumJob<T> {
    static FeatureSumJob<?> read(BinaryReader in, FrontEndRunner worker) {
        return new FeatureSumJob<>(
                PartitionFeatures.Source.read(in, worker),
                in.read(ModelCodec.FRONT_END),
                Selection.read(in),
                in.readList(() -> AlignmentJob.read(in, worker)).stream().findFirst(),
                SumRequest.read(in, worker.services()));
    }

    @Override
    public Total<T> run(Partition partition) {
        List<Utterance> own = utterances.in(partition);
        Optional<Bootstrap> alignment =
                classes.map(job -> job.run(partition).sum().toBootstrap(job.model()));
        T sum = source.in(partition)
                .contextFor(own, frontEnd)
                .map(context -> context.store()
                        .features(frontEnd)
                        .sum(request, own, alignment, context.settings().threads()))
                .orElseGet(sums());
        return new Total<>(sum, List.of());
    }

    @Override
    public Supplier<T> sums() {
        return request.sums();
    }

    @Override
    public String title() {
        return request.spec().name();
    }

    @Override
    public void writeFields(BinaryWriter out) {
        utterances.write(source.write(out).write(ModelCodec.FRONT_END, frontEnd));
        request.write(out.writeList(classes.stream().toList(), job -> job.writeFields(out)));
    }
}
