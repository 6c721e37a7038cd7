package dev.syrinx.cli.plugins;

import dev.syrinx.api.Settings;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.PluginInfo;
import dev.syrinx.api.engine.Plugins;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarFile;

/**
 * What a jar offers when it is loaded beside the other plugins.
 *
 * @param offers a line for each of its extensions
 */
public record CheckedPlugin(PluginInfo plugin, List<String> offers) {
    /** Loads it in place of any installed version, or throws a {@link SyrinxException} with all that is wrong. */
    public static CheckedPlugin of(Path jar, Settings settings) {
        if (!Files.isRegularFile(jar)) {
            throw SyrinxException.cannotRead(jar, new NoSuchFileException(jar.toString()));
        }
        Optional<Path> earlier = idOf(jar).map(InstalledPlugins.ofUser()::fileOf);
        Settings others = Settings.defaults().withInstalledPlugins(false).withCache(settings.cache());
        for (Path other : settings.plugins()) {
            others = earlier.equals(Optional.of(other)) ? others : others.withPlugins(other);
        }
        Path real = realPath(jar);
        try (Engine engine = Engine.open(others.withPlugins(real))) {
            Plugins registry = engine.plugins();
            List<String> problems = registry.problems().stream()
                    .filter(problem -> problem.contains(real.toString()))
                    .toList();
            if (!problems.isEmpty()) {
                throw new SyrinxException(String.join("\n", problems));
            }
            PluginInfo plugin = registry.loaded().stream()
                    .filter(loaded -> loaded.jars().get(0).equals(real))
                    .findFirst()
                    .orElseThrow();
            return new CheckedPlugin(
                    plugin,
                    registry.entries().stream()
                            .filter(entry -> entry.plugin().equals(plugin))
                            .map(entry -> entry.kind() + " " + entry.name())
                            .toList());
        }
    }

    @Override
    public String toString() {
        return plugin.id() + " " + plugin.version() + " (" + (offers.isEmpty() ? "a library" : Listing.of(offers))
                + ")";
    }

    private static Optional<String> idOf(Path file) {
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            return Optional.ofNullable(jar.getManifest())
                    .map(manifest -> manifest.getMainAttributes().getValue("Plugin-Id"));
        } catch (IOException e) {
            // Loading it says what is wrong.
            return Optional.empty();
        }
    }

    private static Path realPath(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException e) {
            throw SyrinxException.cannotRead(file, e);
        }
    }
}
