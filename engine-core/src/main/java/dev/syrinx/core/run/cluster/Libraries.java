package dev.syrinx.core.run.cluster;

import dev.syrinx.core.base.cache.Checksums;
import java.nio.file.Path;
import java.util.List;

/** The jars that an engine needs on its class path. */
final class Libraries {
    /** A class from each. They are named, since the core itself uses only some of them. */
    private static final List<String> CLASSES = List.of(
            "dev.syrinx.api.Syrinx",
            "dev.syrinx.core.run.cluster.Libraries",
            "org.pf4j.Extension",
            "com.github.zafarkhaja.semver.Version",
            "org.slf4j.Logger",
            "it.unimi.dsi.fastutil.Hash");

    private Libraries() {}

    static List<Path> ofEngine() {
        return CLASSES.stream().map(Libraries::jarOf).distinct().toList();
    }

    private static Path jarOf(String className) {
        try {
            return Checksums.codeOf(Class.forName(className, false, Libraries.class.getClassLoader()));
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("The engine runs without " + className, e);
        }
    }
}
