package dev.syrinx.core.base.plugin;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.pf4j.ManifestPluginDescriptorFinder;
import org.pf4j.Plugin;
import org.pf4j.PluginDescriptor;

/**
 * A jar that says it is a plugin, before any of its code is loaded.
 *
 * @param library whether it is meant to have no extensions, and only serve other plugins
 * @param classPath the jars in or below its folder that its manifest's {@code Class-Path} names
 */
record PluginJar(Path file, PluginDescriptor descriptor, boolean library, List<Path> classPath) {
    private static final String LIBRARY_ATTRIBUTE = "Syrinx-Library";

    /** Reads the manifest, or throws a {@link SyrinxException} whose message is the reason why this is no plugin. */
    static PluginJar read(Path file) {
        if (!file.toString().endsWith(".jar")) {
            throw new SyrinxException("only jars are loaded. Package the plugin and its libraries as one jar");
        }
        Manifest manifest;
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            manifest = Objects.requireNonNullElse(jar.getManifest(), new Manifest());
        } catch (IOException e) {
            throw new SyrinxException("it is not a readable jar (" + e.getMessage() + "). Build or copy it again", e);
        }
        Attributes attributes = manifest.getMainAttributes();
        for (String required : List.of("Plugin-Id", "Plugin-Version")) {
            if (attributes.getValue(required) == null) {
                throw new SyrinxException("its manifest has no " + required);
            }
        }
        boolean library = Boolean.parseBoolean(attributes.getValue(LIBRARY_ATTRIBUTE));
        return new PluginJar(file, new Descriptors().of(manifest), library, classPath(file, attributes));
    }

    private static List<Path> classPath(Path file, Attributes attributes) {
        return TextReader.fields(Objects.requireNonNullElse(attributes.getValue(Attributes.Name.CLASS_PATH), ""))
                .stream()
                .filter(entry -> !entry.contains(":"))
                .map(entry -> file.resolveSibling(entry).normalize())
                .filter(jar -> jar.startsWith(file.resolveSibling("")) && Files.isRegularFile(jar))
                .toList();
    }

    String id() {
        return descriptor.getPluginId();
    }

    /** Whether its manifest names a {@code Plugin-Class}, whose {@code start} method PF4J calls. */
    boolean hasStartUpCode() {
        return !descriptor.getPluginClass().equals(Plugin.class.getName());
    }

    /** PF4J's own method would open the jar a second time. */
    private static final class Descriptors extends ManifestPluginDescriptorFinder {
        PluginDescriptor of(Manifest manifest) {
            return createPluginDescriptor(manifest);
        }
    }
}
