package dev.syrinx.api.cache;

import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Stream;

/**
 * A digest of everything that a piece of work depends on.
 *
 * @param kind lower-case letters, digits and hyphens, for people who look into the cache
 */
public record CacheKey(String kind, String digest) {
    /**
     * The key of some parts, each of which is taken as its {@code toString}. So a path counts only by its name: give
     * {@link #ofContent} for what the file holds.
     *
     * @throws IllegalArgumentException for a part that is an array, whose text says nothing of its values
     */
    public static CacheKey of(String kind, Object... parts) {
        BinaryWriter all = new BinaryWriter().writeString(kind);
        for (Object part : parts) {
            if (part.getClass().isArray()) {
                throw new IllegalArgumentException("An array cannot be part of a key. Give a checksum of its values");
            }
            all.writeString(part.toString());
        }
        return of(kind, sha256().digest(all.toBytes()));
    }

    /** The key of a file's bytes, or of the names and bytes of all that is in a folder. */
    public static CacheKey ofContent(Path path) {
        try {
            if (Files.isDirectory(path)) {
                try (Stream<Path> tree = Files.walk(path)) {
                    return of(
                            "folder",
                            tree.filter(Files::isRegularFile)
                                    .sorted()
                                    .map(file -> path.relativize(file) + " " + ofContent(file))
                                    .toArray());
                }
            }
            MessageDigest sha = sha256();
            try (InputStream in = new DigestInputStream(Files.newInputStream(path), sha)) {
                in.transferTo(OutputStream.nullOutputStream());
            }
            return of("file", sha.digest());
        } catch (IOException e) {
            throw SyrinxException.cannotRead(path, e);
        }
    }

    @Override
    public String toString() {
        return kind + "-" + digest;
    }

    private static CacheKey of(String kind, byte[] sha) {
        return new CacheKey(kind, HexFormat.of().formatHex(sha, 0, 16));
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
