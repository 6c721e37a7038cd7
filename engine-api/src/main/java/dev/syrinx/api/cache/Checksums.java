package dev.syrinx.api.cache;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * Keys for work that is too quick to wait for SHA-256. Two CRCs with different polynomials make one of 64 bits, and run
 * at the speed of memory even in a cold JVM. They tell files apart that differ by accident, but can be forged.
 */
public final class Checksums {
    private final CRC32 ieee = new CRC32();
    private final CRC32C castagnoli = new CRC32C();
    private final ByteBuffer block = ByteBuffer.allocateDirect(1 << 18);

    private Checksums() {}

    /** The key of some files' bytes, and of the jars from which some classes come. */
    public static CacheKey key(String kind, List<Path> files, List<Class<?>> code) throws IOException {
        Checksums sums = new Checksums();
        for (Path file : files) {
            sums.add(file);
        }
        String content = sums.take();
        for (Class<?> type : code) {
            sums.addAll(codeOf(type));
        }
        return new CacheKey(kind, content.concat(sums.take()));
    }

    /** The jar or folder that a class came from. */
    public static Path codeOf(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException("Cannot find the code of " + type, e);
        }
    }

    private void addAll(Path jarOrFolder) throws IOException {
        try (Stream<Path> tree = Files.walk(jarOrFolder.toRealPath())) {
            for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
                add(file);
            }
        }
    }

    private void add(Path file) throws IOException {
        try (FileChannel in = FileChannel.open(file)) {
            while (in.read(block.clear()) >= 0) {
                ieee.update(block.flip());
                castagnoli.update(block.rewind());
            }
        }
    }

    /** Sixteen hexadecimal digits for all that was added since the last call. */
    private String take() {
        long both = ieee.getValue() << Integer.SIZE | castagnoli.getValue();
        ieee.reset();
        castagnoli.reset();
        return HexFormat.of().toHexDigits(both);
    }
}
