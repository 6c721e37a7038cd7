package dev.syrinx.plugins.kaldimodels;

import dev.syrinx.api.cache.Cache;
import dev.syrinx.api.cache.Checksums;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.GraphModelSource;
import dev.syrinx.api.report.SyrinxException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/**
 * Finds the {@code final.mdl} of what the user named. Zips are unpacked into the cache, since their files are mapped.
 */
record ModelFolders(Services services) {
    private static final String MODEL = "final.mdl";

    /** No model packs as well as this. */
    private static final int MOST_EXPANSION = 50;

    /** How deep in a zip its model may lie. */
    private static final int DEEPEST = 5;

    boolean holds(Path path) {
        return isBundled(path) || modelIn(path).isPresent() || isZip(path) || isModelFile(path);
    }

    Path modelFile(Path path) {
        if (isBundled(path)) {
            GraphModelSource source = services.configure(GraphModelSource.class, Spec.named(path.toString()))
                    .extension();
            return unpacked(path, Checksums.codeOf(source.getClass()), source::openZip, " " + source.notice());
        }
        if (isZip(path)) {
            return unpacked(path, path, () -> Files.newInputStream(path), "");
        }
        return isModelFile(path) ? path : modelIn(path).orElseThrow(() -> noModel(path));
    }

    private boolean isBundled(Path path) {
        return !Files.isRegularFile(path)
                && modelIn(path).isEmpty()
                && services.has(GraphModelSource.class, path.toString());
    }

    private static Optional<Path> modelIn(Path folder) {
        return Stream.of("am/" + MODEL, MODEL)
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static boolean isZip(Path file) {
        return head(file).startsWith("PK\3\4");
    }

    private static boolean isModelFile(Path file) {
        return head(file).matches("(?s)(\0B)?<TransitionModel>.*");
    }

    private static String head(Path file) {
        try (InputStream in = Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
            return new String(in.readNBytes(32), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw SyrinxException.cannotRead(file, e);
        }
    }

    private interface Zip {
        InputStream open() throws IOException;
    }

    private Path unpacked(Path name, Path container, Zip zip, String notice) {
        try {
            long most = MOST_EXPANSION * Files.size(container) + (1 << 24);
            Path folder = new Cache(services.cache(), services.reporter())
                    .step(Checksums.key("unpacked", List.of(container), List.of()), empty -> {
                        services.reporter().info("Unpacking the model " + name + ", which is done once." + notice);
                        try (ZipInputStream in = new ZipInputStream(new BufferedInputStream(zip.open(), 1 << 16))) {
                            unpack(in, empty, most);
                        } catch (ZipException | EOFException | IllegalArgumentException e) {
                            throw new SyrinxException(
                                    name + " is cut short or damaged (" + e.getMessage() + "). Copy it again.", e);
                        }
                    });
            try (Stream<Path> files = Files.walk(folder, DEEPEST)) {
                return files.filter(file -> file.endsWith(MODEL))
                        .min(Comparator.comparingInt(Path::getNameCount).thenComparing(Comparator.naturalOrder()))
                        .orElseThrow(() -> noModel(name));
            }
        } catch (IOException e) {
            throw SyrinxException.cannotRead(container, e);
        }
    }

    private static void unpack(ZipInputStream in, Path folder, long most) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long left = most;
        for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
            Path target = folder.resolve(entry.getName()).normalize();
            if (!target.startsWith(folder.normalize())) {
                throw new ZipException("the entry " + entry.getName() + " leads out of its folder");
            }
            if (!entry.isDirectory()) {
                Files.createDirectories(target.resolveSibling(""));
                try (OutputStream out = Files.newOutputStream(target)) {
                    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                        left -= count;
                        if (left < 0) {
                            throw new ZipException("it unpacks to over " + MOST_EXPANSION + " times its size");
                        }
                        out.write(buffer, 0, count);
                    }
                }
            }
        }
    }

    private static SyrinxException noModel(Path path) {
        return new SyrinxException(
                path + " holds no " + MODEL + ". Name the folder or zip of a model of Kaldi's or Vosk's.");
    }
}
