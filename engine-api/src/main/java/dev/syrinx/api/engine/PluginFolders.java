package dev.syrinx.api.engine;

import dev.syrinx.api.cache.Checksums;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where an installation and its user keep plugins. */
public final class PluginFolders {
    private PluginFolders() {}

    /** The bundled plugins of the installation whose {@code lib} folder this API was loaded from; else empty. */
    public static Optional<Path> ofInstallation() {
        return Optional.ofNullable(PluginFolders.class.getProtectionDomain().getCodeSource())
                .map(CodeSource::getLocation)
                .filter(location -> location.getProtocol().equals("file"))
                .map(location -> Checksums.codeOf(PluginFolders.class))
                .filter(jar -> Files.isRegularFile(jar.resolveSibling("syrinx.jar")))
                .map(Path::getParent)
                .map(lib -> lib.resolveSibling("plugins"))
                .filter(Files::isDirectory);
    }

    /** Where {@code syrinx plugins install} puts jars. It may not exist. */
    public static Path installFolder() {
        return variable("XDG_DATA_HOME")
                .map(Path::of)
                .orElseGet(() -> Path.of(variable("HOME").orElse(System.getProperty("user.home")), ".local/share"))
                .resolve("syrinx/plugins");
    }

    /** The jars and folders in {@code $SYRINX_PLUGINS}, and then each jar that the user has installed. */
    public static List<Path> ofUser() {
        Stream<Path> named = variable("SYRINX_PLUGINS").stream()
                .flatMap(Pattern.compile(File.pathSeparator)::splitAsStream)
                .filter(path -> !path.isEmpty())
                .map(Path::of);
        Stream<Path> installed = Stream.ofNullable(installFolder().toFile().listFiles())
                .flatMap(Stream::of)
                .filter(file -> file.getName().endsWith(".jar"))
                .sorted()
                .map(File::toPath);
        return Stream.concat(named, installed).toList();
    }

    private static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
    }
}
