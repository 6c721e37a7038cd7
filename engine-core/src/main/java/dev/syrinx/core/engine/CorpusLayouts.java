package dev.syrinx.core.engine;

import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.CorpusReader;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.core.base.plugin.Registry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses the format that reads a corpus. */
record CorpusLayouts(Services services) {
    /** The format that recognises a folder or list on the surest evidence, or a {@link SyrinxException}. */
    CorpusReader of(Path path) {
        if (!Files.exists(path)) {
            throw new SyrinxException("There is no corpus folder or list " + path + ". Check the path.");
        }
        if (formats().findAny().isEmpty()) {
            throw new SyrinxException("No plugin reads corpora. " + Registry.REMEDY);
        }
        return (Files.isDirectory(path) ? ofFolder(path) : ofList(path))
                .orElseThrow(() -> new SyrinxException(path + " is not a corpus in a known layout. The layouts are:"
                        + formats()
                                .map(format -> "\n  " + format.name() + ": " + format.summary())
                                .collect(Collectors.joining())));
    }

    /** Returns the format that recognises a list. Empty for a pipe, since inspecting it would consume its bytes. */
    Optional<CorpusReader> ofList(Path file) {
        return formats()
                .filter(format -> Files.isRegularFile(file) && format.recognisesList(file))
                .findFirst();
    }

    private Optional<CorpusReader> ofFolder(Path folder) {
        Optional<CorpusReader> found =
                formats().filter(format -> format.recognises(folder)).findFirst();
        if (found.filter(CorpusLayouts::isListed).isEmpty()) {
            guardTestSet(folder);
        }
        return found;
    }

    /** A layout that searches below a folder would mix the test set into the training set. */
    private void guardTestSet(Path folder) {
        Optional<Path> train = part(folder, "train");
        if (train.isEmpty() || part(folder, "test").isEmpty()) {
            return;
        }
        String remedy = " Name one of them, such as " + train.get() + ".";
        if (formats().anyMatch(format -> isListed(format) && format.recognises(train.get()))) {
            throw new SyrinxException(folder + " holds several corpora." + remedy);
        }
        services.reporter().warn(folder + " holds a training set and a test set, and both are read." + remedy);
    }

    private static boolean isListed(CorpusReader format) {
        return format.evidence() == CorpusReader.Evidence.LISTS || format.evidence() == CorpusReader.Evidence.TABLE;
    }

    private static Optional<Path> part(Path folder, String name) {
        return Stream.of(name, name.toUpperCase(Locale.ROOT))
                .map(folder::resolve)
                .filter(Files::isDirectory)
                .findFirst();
    }

    private Stream<CorpusReader> formats() {
        return services.extensions(CorpusReader.class).stream().sorted(Comparator.comparing(CorpusReader::evidence));
    }
}
