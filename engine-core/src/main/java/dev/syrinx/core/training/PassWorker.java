package dev.syrinx.core.training;

import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.pass.Example;
import dev.syrinx.api.pass.Executor;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.pass.Tally;
import dev.syrinx.api.pass.Task;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.align.Aligner;
import dev.syrinx.core.frontend.FeatureSet;
import dev.syrinx.core.work.Skips;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Works on the chunks of one task, with features from this machine's disk. */
final class PassWorker<T extends Tally<T>> implements Executor.Worker<PassWorker.Result<T>> {
    private final Task task;
    private final Supplier<T> tallies;
    private final FeatureSet features;
    private final FeatureSet targets;
    private final Aligner aligner;
    private final Settings settings;

    /** The sum over some chunks, and the utterances that it leaves out. */
    record Result<T>(T tally, List<Skipped> skipped) {}

    PassWorker(Task task, Supplier<T> tallies, Workplace place) {
        this.task = task;
        this.tallies = tallies;
        features = place.store().features(task.model().frontEnd());
        targets = place.store().features(task.target());
        settings = place.settings();
        aligner = task.guide() == Guide.UNPRUNED_TRANSCRIPT
                ? Aligner.unpruned(task.model(), place.kernels())
                : new Aligner(task.model(), place.kernels(), task.guide() == Guide.TRANSCRIPT);
    }

    @Override
    public int threads() {
        return settings.threads();
    }

    @Override
    public Result<T> work(int chunk) {
        T tally = tallies.get();
        Skips skips = new Skips(settings.reporter());
        for (Utterance utterance : task.chunks().get(chunk)) {
            Features own = features.features(utterance);
            Features target = targets.equals(features) ? own : targets.features(utterance);
            Example example = new StoredExample(utterance, own, target, task, aligner);
            skips.attempt(utterance.id(), () -> {
                tally.add(example);
                return tally;
            });
        }
        return new Result<>(tally, skips.toList());
    }

    @Override
    public Result<T> merge(Result<T> earlier, Result<T> later) {
        earlier.tally().merge(later.tally());
        return new Result<>(
                earlier.tally(),
                Stream.concat(earlier.skipped().stream(), later.skipped().stream())
                        .toList());
    }

    @Override
    public byte[] encode(Result<T> result) {
        BinaryWriter out = new BinaryWriter().writeInt(result.skipped().size());
        result.skipped().forEach(skipped -> out.writeString(skipped.id()).writeString(skipped.reason()));
        result.tally().write(out);
        return out.toBytes();
    }

    @Override
    public Result<T> decode(byte[] bytes) {
        BinaryReader in = new BinaryReader(bytes);
        List<Skipped> skipped = in.readList(() -> new Skipped(in.readString(), in.readString()));
        T tally = tallies.get();
        tally.read(in);
        return new Result<>(tally, skipped);
    }
}
