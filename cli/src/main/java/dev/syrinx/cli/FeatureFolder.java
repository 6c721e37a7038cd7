package dev.syrinx.cli;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.format.FeatureFormat;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.core.files.OutputFile;
import dev.syrinx.core.output.FeatureFiles;
import dev.syrinx.core.work.Shard;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The output of {@code features}. Every file is claimed before the work starts. */
record FeatureFolder(Path path, Overwrite overwrite) {
    private static final String FEATURES = "a file of features";

    /** Claims a file for each utterance. */
    Function<Utterance, OutputFile> claim(Corpus corpus, String extension, String kind, Predicate<byte[]> isKind) {
        return overwrite.claimEach(path, corpus, extension, kind, isKind).compose(Utterance::id);
    }

    /** Claims the files for the features of a shard, and their list if the format has one. */
    FeatureFiles claim(Corpus corpus, Shard shard, Configured<FeatureFormat> writer) {
        FeatureFormat format = writer.extension();
        FeatureFiles files = new FeatureFiles(path, writer.options().spec(), shard.suffix());
        if (format instanceof FeatureFormat.Archive) {
            Stream.concat(Stream.of(files.archive(format)), numberedArchives(format))
                    .forEach(file ->
                            overwrite.claim(file, FEATURES, existing -> format.recognises(Overwrite.head(existing))));
        } else {
            overwrite.claimEach(path, corpus, format.fileExtension(), FEATURES, format::recognises);
        }
        if (format instanceof FeatureFormat.Listed listed) {
            claimList(files.list(listed), listed);
        }
        return files;
    }

    /** Those that are there now, and that the workers of a cluster could replace. */
    private Stream<Path> numberedArchives(FeatureFormat format) {
        String numbered = FeatureFiles.ARCHIVE + "(\\.\\d+-of-\\d+)+\\." + Pattern.quote(format.fileExtension());
        return Stream.ofNullable(path.toFile().list())
                .flatMap(Stream::of)
                .filter(name -> name.matches(numbered))
                .map(path::resolve);
    }

    /** A list that a rerun may replace names only files in this folder, and of this format. */
    private void claimList(Path file, FeatureFormat.Listed format) {
        Path own = format instanceof FeatureFormat.Archive ? path.resolve(FeatureFiles.ARCHIVE + ".") : path;
        String start = own.toAbsolutePath().normalize().toString();
        overwrite.claim(
                file,
                "a list of the features in this folder",
                list -> TextReader.firstLines(list).stream()
                        .allMatch(line -> line.contains(start) && line.contains("." + format.fileExtension())));
    }
}
