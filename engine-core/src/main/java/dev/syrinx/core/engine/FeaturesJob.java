package dev.syrinx.core.engine;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.format.FeatureWriter;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.Codec;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.job.AllSkippedException;
import dev.syrinx.api.job.Codecs;
import dev.syrinx.api.job.Dataset;
import dev.syrinx.api.job.Partition;
import dev.syrinx.api.job.Scheduler;
import dev.syrinx.api.job.Shard;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.output.FeatureFiles;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.base.job.CoreJob;
import dev.syrinx.core.base.model.ModelCodec;
import dev.syrinx.core.features.frontend.FeatureSet;
import dev.syrinx.core.features.frontend.FrontEndRunner;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Computes a partition's features, and writes their files.
 *
 * @param sampleRate empty to leave each recording at its own
 */
record FeaturesJob(FrontEnd frontEnd, OptionalInt sampleRate, FeatureFiles files, FrontEndRunner runner)
        implements CoreJob<FeaturesJob.Written> {
    /** Where the features of an utterance begin. */
    record Entry(String id, Path file, long offset) {}

    record Written(List<Entry> entries, List<Skipped> skipped) {}

    static FeaturesJob read(BinaryReader in, FrontEndRunner worker) {
        return new FeaturesJob(
                in.read(ModelCodec.FRONT_END),
                in.read(Codec.OPTIONAL_INT),
                new FeatureFiles(in.read(Codec.PATH), in.read(Codecs.SPEC), in.readString()),
                worker);
    }

    /** Runs on a corpus, and then lists the features in order of id if the format has a list. */
    List<Skipped> writeAll(Corpus corpus, Scheduler scheduler) {
        Skips skips = new Skips(runner.settings().reporter());
        List<Entry> entries = new ArrayList<>();
        try (Dataset dataset = scheduler.distribute(corpus)) {
            for (Written part : dataset.run(this, runner.settings().reporter())) {
                entries.addAll(part.entries);
                part.skipped.forEach(skips::add);
            }
        }
        if (entries.isEmpty()) {
            throw skips.failure("No utterance can be used");
        }
        entries.sort(Comparator.comparing(Entry::id));
        if (writer().extension() instanceof FeatureWriter.Listed listed) {
            OutputFile.at(files.list(listed)).writeText(lines -> {
                for (Entry entry : entries) {
                    lines.write(listed.listLine(
                                    entry.id, entry.file.toAbsolutePath().normalize(), entry.offset) + "\n");
                }
            });
        }
        skips.report(corpus.utterances().size());
        return skips.toList();
    }

    @Override
    public Written run(Partition partition) {
        Skips skips = new Skips(runner.settings().reporter());
        Configured<FeatureWriter> writer = writer();
        try (FeatureSet set = runner.apply(frontEnd, sampleRate, partition.corpus(), skips);
                Progress progress = runner.settings()
                        .reporter()
                        .start("Writing", set.utterances().size())) {
            List<Entry> entries = writer.extension() instanceof FeatureWriter.Archive archive
                    ? writeArchive(set, partition.shard(), archive, writer.options(), progress)
                    : writeEach(set, writer, progress);
            return new Written(entries, skips.toList());
        } catch (AllSkippedException e) {
            return new Written(List.of(), e.skipped());
        }
    }

    private Configured<FeatureWriter> writer() {
        return runner.services().configure(FeatureWriter.class, files.format());
    }

    private List<Entry> writeEach(FeatureSet set, Configured<FeatureWriter> writer, Progress progress) {
        List<Entry> entries = set.utterances().stream()
                .map(u -> new Entry(u.id(), files.file(u.id(), writer.extension()), 0))
                .toList();
        new WorkerThreads(runner.settings().threads()).forEach(entries.size(), index -> {
            Features features = set.features(set.utterances().get(index));
            OutputFile.at(entries.get(index).file)
                    .write(out -> writer.extension().write(writer.options(), features, out));
            progress.advance(1);
        });
        return entries;
    }

    /** Each partition has an archive of its own. */
    private List<Entry> writeArchive(
            FeatureSet set, Shard shard, FeatureWriter.Archive archive, Options options, Progress progress) {
        Path file = new FeatureFiles(files.folder(), files.format(), files.suffix() + shard.suffix()).archive(archive);
        List<Entry> entries = new ArrayList<>();
        OutputFile.at(file).write(out -> {
            long offset = 0;
            for (Utterance utterance : set.utterances()) {
                ByteArrayOutputStream entry = new ByteArrayOutputStream();
                entry.write(archive.key(utterance.id()));
                entries.add(new Entry(utterance.id(), file, offset + entry.size()));
                archive.write(options, set.features(utterance), entry);
                entry.writeTo(out);
                offset += entry.size();
                progress.advance(1);
            }
        });
        return entries;
    }

    @Override
    public Optional<Path> outputFolder() {
        return Optional.of(files.folder());
    }

    @Override
    public String title() {
        return "Features";
    }

    @Override
    public void writeFields(BinaryWriter out) {
        out.write(ModelCodec.FRONT_END, frontEnd)
                .write(Codec.OPTIONAL_INT, sampleRate)
                .write(Codec.PATH, files.folder())
                .write(Codecs.SPEC, files.format())
                .writeString(files.suffix());
    }

    @Override
    public Codec<Written> resultCodec() {
        Codec<List<Entry>> entries = Codec.<Entry>of(
                        (entry, out) -> out.writeString(entry.id)
                                .write(Codec.PATH, entry.file)
                                .writeLong(entry.offset),
                        in -> new Entry(in.readString(), in.read(Codec.PATH), in.readLong()))
                .list();
        return Codec.of(
                (written, out) -> out.write(entries, written.entries).write(Codecs.SKIPPED.list(), written.skipped),
                in -> new Written(in.read(entries), in.read(Codecs.SKIPPED.list())));
    }
}
