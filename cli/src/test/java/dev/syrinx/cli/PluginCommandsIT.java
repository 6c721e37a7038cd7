package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.quality.QualityMeasure;
import dev.syrinx.api.signal.Audio;
import it.unimi.dsi.fastutil.Hash;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checking, installing and removing plugins, and what {@code plugins new} refuses. {@code .ci/try} builds its projects.
 */
class PluginCommandsIT {
    @TempDir
    Path folder;

    /** Uses a class that the engine has too, and tells whose copy it got. */
    public static final class Borrower implements QualityMeasure {
        @Override
        public String name() {
            return "borrower";
        }

        @Override
        public String summary() {
            boolean own = Hash.class.getClassLoader().equals(getClass().getClassLoader());
            return own ? "Has its own fastutil." : "Has the engine's fastutil.";
        }

        @Override
        public String unit() {
            return "";
        }

        @Override
        public OptionalDouble measure(Options options, Audio clean, Audio degraded, Extent extent, Services services) {
            return OptionalDouble.empty();
        }
    }

    @Test
    void anInstalledPluginIsThereWithItsOwnLibraryUntilItIsRemoved() throws IOException {
        Path jar = borrower();
        assertThat(Cli.ok("plugins", "check", jar).out()).contains("stranger 2.3.4 (quality measure borrower) loads");
        Cli.failing(2, "plugins", "show", "borrower");
        try {
            Cli.ok("plugins", "install", jar);
            assertThat(Cli.ok("plugins", "install", jar).err()).isEmpty();
            Files.delete(jar);
            assertThat(Cli.ok("plugins", "show", "borrower").out()).contains("Has its own fastutil");
        } finally {
            Cli.ok("plugins", "remove", "stranger");
        }
        Cli.failing(2, "plugins", "show", "borrower");
        Cli.failing(2, "plugins", "remove", "stranger");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.9.0", "1.99.0", "2.0.0"})
    void aPluginBuiltForAnotherApiIsRefusedWithBothVersions(String version) throws IOException {
        Path jar = borrower();
        try (FileSystem zip = FileSystems.newFileSystem(jar)) {
            Path manifest = zip.getPath("META-INF/MANIFEST.MF");
            Files.writeString(manifest, Files.readString(manifest).strip() + "\nPlugin-Requires: " + version + "\n");
        }
        assertThat(Cli.failing(1, "plugins", "install", jar))
                .contains("version " + version, "this is " + Syrinx.API_VERSION);
        Cli.ok("plugins", "check");
        Cli.failing(1, "plugins", "check", "--plugins", jar);
    }

    @Test
    void aBundledPluginIsNeitherInstalledNorRemoved() {
        Path bundled = Path.of(System.getProperty("syrinx.plugins"), "quality.jar");
        assertThat(Cli.failing(2, "plugins", "install", bundled)).contains("comes with Syrinx");
        Cli.failing(2, "plugins", "remove", "quality");
        assertThat(bundled).exists();
    }

    @ParameterizedTest
    @CsvSource({
        "frontend, mfcc, is taken",
        "frontend, none, is taken",
        "scorer, monophone, is taken",
        "lm, lstm, is taken",
        "units, My_Units, lower-case",
        "decodr, mine, Did you mean 'decoder'"
    })
    void aNewPluginNeedsAKindAndAFreeName(String kind, String name, String complaint) {
        assertThat(Cli.failing(2, "plugins", "new", kind, name, "--out", folder))
                .contains(complaint);
        assertThat(folder).isEmptyDirectory();
    }

    private Path borrower() throws IOException {
        return StrangersPlugin.pack(folder, List.of(Borrower.class), List.of(Hash.class))
                .resolve("stranger.jar");
    }
}
