package dev.syrinx.core.run.output;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.FeatureWriter;
import dev.syrinx.api.report.Progress;
import dev.syrinx.core.base.files.OutputFile;
import dev.syrinx.core.base.work.Shard;
import dev.syrinx.core.base.work.Workers;
import dev.syrinx.core.features.frontend.FeatureSet;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A folder of features: a file for each utterance or one archive, and their list if the format has one.
 *
 * @param format names a {@link FeatureWriter}
 * @param part ends the names of the archive and the list, so that several writers can share the folder
 */
public record FeatureFiles(Path folder, Spec format, String part) {
    /** How the name of every archive begins. */
    public static final String ARCHIVE = "feats";

    /** Where the features of an utterance begin. */
    public record Entry(String id, Path file, long offset) {}

    private Path file(String name, String extension) {
        return folder.resolve(OutputFile.safeName(name) + "." + extension);
    }

    public Path archive(FeatureWriter archive) {
        return file(ARCHIVE + part, archive.fileExtension());
    }

    public Path list(FeatureWriter.Listed listed) {
        String name = listed.listName();
        int end = name.contains(".") ? name.lastIndexOf('.') : name.length();
        return folder.resolve(name.substring(0, end) + part + name.substring(end));
    }

    /** The same folder, for one of several writers. */
    public FeatureFiles forShare(Shard share) {
        return new FeatureFiles(folder, format, part + share.suffix());
    }

    /** Writes the features, and not yet their list. */
    public List<Entry> write(FeatureSet set, int threads, Services services) {
        Configured<FeatureWriter> writer = services.configure(FeatureWriter.class, format);
        List<Utterance> utterances = set.utterances();
        try (Progress progress = services.reporter().start("Writing", utterances.size())) {
            if (writer.extension() instanceof FeatureWriter.Archive archive) {
                return writeArchive(set, archive, writer.options(), progress);
            }
            List<Entry> entries = utterances.stream()
                    .map(u -> new Entry(u.id(), file(u.id(), writer.extension().fileExtension()), 0))
                    .toList();
            new Workers(threads).forEach(entries.size(), index -> {
                OutputFile.at(entries.get(index).file())
                        .write(out ->
                                writer.extension().write(writer.options(), set.features(utterances.get(index)), out));
                progress.advance(1);
            });
            return entries;
        }
    }

    /** Lists the entries in order of id, if the format has a list. */
    public void writeList(List<Entry> entries, Services services) {
        if (services.configure(FeatureWriter.class, format).extension() instanceof FeatureWriter.Listed listed) {
            OutputFile.at(list(listed)).writeText(lines -> {
                for (Entry entry :
                        entries.stream().sorted(Comparator.comparing(Entry::id)).toList()) {
                    lines.write(listed.listLine(
                                    entry.id(), entry.file().toAbsolutePath().normalize(), entry.offset()) + "\n");
                }
            });
        }
    }

    private List<Entry> writeArchive(
            FeatureSet set, FeatureWriter.Archive archive, Options options, Progress progress) {
        Path file = archive(archive);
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
}
