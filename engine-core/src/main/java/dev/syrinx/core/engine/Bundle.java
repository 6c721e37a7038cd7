package dev.syrinx.core.engine;

import dev.syrinx.api.cache.Cache;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.report.SyrinxException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The plugins that {@code dev.syrinx:bundle} carries. They are unpacked, so that each has its own class loader. */
final class Bundle {
    private static final String RESOURCE = "/dev/syrinx/bundle/plugins.zip";

    private Bundle() {}

    /** Their folder in the cache; empty if the bundle is not on the class path. */
    static Optional<Path> unpack(Cache cache) {
        return Optional.ofNullable(Bundle.class.getResource(RESOURCE))
                .map(zip -> cache.step(CacheKey.of("bundle", checksum(zip)), folder -> unzip(zip, folder)));
    }

    private static long checksum(URL zip) {
        try {
            if (zip.openConnection() instanceof JarURLConnection jar
                    && jar.getJarEntry().getCrc() >= 0) {
                return jar.getJarEntry().getCrc();
            }
            try (CheckedInputStream in = new CheckedInputStream(zip.openStream(), new CRC32())) {
                in.transferTo(OutputStream.nullOutputStream());
                return in.getChecksum().getValue();
            }
        } catch (IOException e) {
            throw new SyrinxException("Cannot read the bundled plugins in " + zip + ". Install the bundle again.", e);
        }
    }

    private static void unzip(URL zip, Path folder) throws IOException {
        try (ZipInputStream in = new ZipInputStream(new BufferedInputStream(zip.openStream()))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                Path file = folder;
                for (String name : entry.getName().split("/", -1)) {
                    Files.createDirectories(file);
                    file = name.isEmpty() ? file : file.resolve(OutputFile.safeName(name));
                }
                if (!entry.isDirectory()) {
                    Files.copy(in, file);
                }
            }
        }
    }
}
