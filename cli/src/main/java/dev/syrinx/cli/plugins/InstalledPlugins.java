package dev.syrinx.cli.plugins;

import dev.syrinx.api.engine.PluginFolders;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The plugins that every command loads without being told to. Each is a file named after its id. */
public record InstalledPlugins(Path folder) {
    private static final String JAR = ".jar";

    /** They are kept in the user's data folder, since an installation may be shared or read-only. */
    public static InstalledPlugins ofUser() {
        return new InstalledPlugins(PluginFolders.installFolder());
    }

    /** The folder of the bundled plugins, which the launcher names. */
    public static Optional<Path> bundledFolder() {
        return Optional.ofNullable(System.getProperty("syrinx.plugins")).map(Path::of);
    }

    Path fileOf(String id) {
        return folder.resolve(OutputFile.safeName(id) + JAR);
    }

    /** Replaces any earlier version. */
    public Path install(String id, Path jar) {
        OutputFile.at(fileOf(id)).write(out -> Files.copy(jar, out));
        return fileOf(id);
    }

    public Path remove(String id) {
        try {
            if (!Files.deleteIfExists(fileOf(id))) {
                throw UsageException.unknown("installed plugin", id, ids());
            }
            return fileOf(id);
        } catch (IOException e) {
            throw SyrinxException.cannotWrite(fileOf(id), e);
        }
    }

    private List<String> ids() {
        String[] names = folder.toFile().list();
        return names == null
                ? List.of()
                : Stream.of(names)
                        .filter(name -> name.endsWith(JAR))
                        .map(name -> name.substring(0, name.length() - JAR.length()))
                        .sorted()
                        .toList();
    }
}
