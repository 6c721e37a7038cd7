package dev.syrinx.cli;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.format.FeatureFormat;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.core.engine.Engine;
import dev.syrinx.core.files.OutputFile;
import dev.syrinx.core.frontend.FeatureSet;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** The output of {@code features}. Every file is claimed before the work starts. */
record FeatureFolder(Path path, Overwrite overwrite) {
    private static final String ARCHIVE = "feats";
    private static final String FEATURES = "a file of features";

    /** Claims a file for each utterance. */
    Function<Utterance, OutputFile> claim(
            List<Utterance> utterances, String extension, String kind, Predicate<byte[]> isKind) {
        Map<String, OutputFile> files = new HashMap<>();
        utterances.forEach(utterance ->
                files.put(utterance.id(), claim(file(utterance.id(), extension), kind, isKind)));
        return utterance -> Objects.requireNonNull(files.get(utterance.id()));
    }

    /** What writes the features of a corpus, and their list if the format has one. */
    Consumer<FeatureSet> writer(Engine engine, Corpus corpus, Configured<FeatureFormat> writer) {
        FeatureFormat format = writer.extension();
        if (format instanceof FeatureFormat.Archive archive) {
            return archive(archive, writer.options(), engine.services().reporter());
        }
        Function<Utterance, OutputFile> files =
                claim(corpus.utterances(), format.fileExtension(), FEATURES, format::recognises);
        Consumer<FeatureSet> each = engine.each((utterance, features) ->
                files.apply(utterance).write(out -> format.write(writer.options(), features, out)));
        return format instanceof FeatureFormat.Listed listed ? each.andThen(list(listed)) : each;
    }

    private Consumer<FeatureSet> list(FeatureFormat.Listed format) {
        OutputFile list = claimList(format);
        return set -> list.writeText(lines -> {
            for (Utterance utterance : set.utterances()) {
                lines.write(format.listLine(utterance.id(), absolute(file(utterance.id(), format.fileExtension())), 0)
                        + "\n");
            }
        });
    }

    /** One thread writes, in order of id. The archive is in place before the list that points into it. */
    private Consumer<FeatureSet> archive(FeatureFormat.Archive format, Options options, Reporter reporter) {
        Path file = file(ARCHIVE, format.fileExtension());
        OutputFile archive = claim(file, FEATURES, format::recognises);
        OutputFile list = claimList(format);
        return set -> list.writeText(lines -> archive.write(out -> {
            try (Progress progress = reporter.start("Writing", set.utterances().size())) {
                long offset = 0;
                for (Utterance utterance : set.utterances()) {
                    ByteArrayOutputStream entry = new ByteArrayOutputStream();
                    entry.write(format.key(utterance.id()));
                    lines.write(format.listLine(utterance.id(), absolute(file), offset + entry.size()) + "\n");
                    format.write(options, set.features(utterance), entry);
                    entry.writeTo(out);
                    offset += entry.size();
                    progress.advance(1);
                }
            }
        }));
    }

    /** A list that a rerun may replace names only files in this folder, and of this format. */
    private OutputFile claimList(FeatureFormat.Listed format) {
        String own = format instanceof FeatureFormat.Archive
                ? absolute(file(ARCHIVE, format.fileExtension())).toString()
                : absolute(path).toString();
        return overwrite.claim(
                path.resolve(format.listName()),
                "a list of the features in this folder",
                list -> TextReader.firstLines(list).stream()
                        .allMatch(line -> line.contains(own) && line.contains("." + format.fileExtension())));
    }

    private OutputFile claim(Path file, String kind, Predicate<byte[]> isKind) {
        return overwrite.claim(file, kind, existing -> isKind.test(Overwrite.head(existing)));
    }

    private Path file(String name, String extension) {
        return path.resolve(OutputFile.safeName(name) + "." + extension);
    }

    private static Path absolute(Path file) {
        return file.toAbsolutePath().normalize();
    }
}
