package dev.syrinx.core.base.plugin;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.cache.ChecksummedFile;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A cached list of the extensions that the plugins had when they last loaded without a fault. With it, a command
 * instantiates only the extensions that it uses. It only saves time: whatever is wrong with its file, all extensions
 * are instantiated and checked again.
 */
final class ExtensionIndex {
    private final ChecksummedFile file;
    private final String stamp;

    /**
     * One extension.
     *
     * @param types the names of its class and of all that this extends or implements
     */
    record Line(String plugin, String className, ExtensionKind kind, String name, List<String> types) {}

    /** The index is valid only while these jars, the Java version and the built-in extensions stay the same. */
    ExtensionIndex(Path file, List<Path> jars, List<NamedExtension> builtIn) {
        this.file = new ChecksummedFile(file);
        StringBuilder text = new StringBuilder(Syrinx.API_VERSION).append(System.getProperty("java.version"));
        for (Path jar : jars) {
            text.append('\n').append(jar).append(' ').append(jar.toFile().length());
            text.append(' ').append(jar.toFile().lastModified());
        }
        for (NamedExtension extension : builtIn) {
            text.append('\n').append(extension.name());
        }
        stamp = text.toString();
    }

    Optional<List<Line>> read() {
        try {
            BinaryReader in = new BinaryReader(file.read().orElseThrow(IOException::new));
            if (!in.readString().equals(stamp)) {
                return Optional.empty();
            }
            return Optional.of(in.readList(() -> new Line(
                    in.readString(),
                    in.readString(),
                    ExtensionKind.valueOf(in.readString()),
                    in.readString(),
                    in.readList(in::readString))));
        } catch (IOException | SyrinxException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Tells whether the file could be written. */
    boolean write(List<Line> lines) {
        BinaryWriter out = new BinaryWriter().writeString(stamp);
        out.writeList(
                lines,
                line -> out.writeString(line.plugin())
                        .writeString(line.className())
                        .writeString(line.kind().name())
                        .writeString(line.name())
                        .writeList(line.types(), out::writeString));
        try {
            Files.createDirectories(file.path().resolveSibling(""));
            file.write(out.toBytes());
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** Tells whether there was a file, and it could be removed. */
    boolean discard() {
        return file.path().toFile().delete();
    }
}
