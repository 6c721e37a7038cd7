package dev.syrinx.plugins.corpora.tool;

import dev.syrinx.api.cache.Cache;
import dev.syrinx.api.engine.Plugins;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.CorpusSource;
import dev.syrinx.api.io.OutputFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Finds or makes the folder of a corpus that a plugin supplies.
 *
 * @param data the folder whose {@code corpora} holds local copies
 */
public record CorpusStore(Optional<Path> data, Plugins plugins, Services services) {
    /** {@code $SYRINX_DATA}, or else the folder that the launcher names. */
    static Optional<Path> localData() {
        return Stream.of(System.getenv("SYRINX_DATA"), System.getProperty("syrinx.data"))
                .filter(value -> value != null && !value.isEmpty())
                .findFirst()
                .map(Path::of);
    }

    public Path obtain(Configured<CorpusSource> source, Optional<Path> to) {
        Optional<Path> local = data.flatMap(
                        root -> source.extension().localCopy(source.options()).map(root.resolve("corpora")::resolve))
                .filter(folder -> Stream.of("lexicon.txt", "train", "test")
                        .map(folder::resolve)
                        .allMatch(Files::exists));
        local.ifPresent(folder -> services.reporter().info("Using the copy in " + folder));
        if (to.isEmpty()) {
            return local.orElseGet(() -> cached(source));
        }
        if (local.isPresent()) {
            OutputFolder.create(to.get(), temporary -> copy(local.get(), temporary));
        } else {
            OutputFolder.create(
                    to.get(), temporary -> source.extension().create(source.options(), temporary, services));
        }
        return to.get();
    }

    private Path cached(Configured<CorpusSource> source) {
        String name = source.extension().name();
        String version = plugins.find(CorpusSource.class, name)
                .map(entry -> entry.plugin().version())
                .orElse("");
        UUID key = UUID.nameUUIDFromBytes((source.options().spec() + " " + version).getBytes(StandardCharsets.UTF_8));
        return new Cache(services.cache(), services.reporter())
                .permanentFolder(
                        Path.of("corpora", name + "-" + HexFormat.of().toHexDigits(key.getMostSignificantBits())),
                        folder -> source.extension().create(source.options(), folder, services));
    }

    /** Copies contents and not permissions, since the original may be read-only. */
    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> tree = Files.walk(from, FileVisitOption.FOLLOW_LINKS)) {
            for (Path path : tree.toList()) {
                Path target = to.resolve(from.relativize(path));
                if (Files.isDirectory(path)) {
                    Files.createDirectories(target);
                } else {
                    try (InputStream in = Files.newInputStream(path)) {
                        Files.copy(in, target);
                    }
                }
            }
        }
    }
}
