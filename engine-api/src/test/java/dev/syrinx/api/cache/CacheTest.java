package dev.syrinx.api.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.io.OutputFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CacheTest {
    private static final CacheKey KEY = CacheKey.of("work", 1);

    private final List<String> warnings = new ArrayList<>();
    private final Path root;
    private final Cache cache;
    private int fillings;

    CacheTest(@TempDir Path root) {
        this.root = root;
        cache = new Cache(root, (level, message) -> warnings.add(message));
    }

    static Stream<Named<OutputFile.Content<Path>>> damages() {
        return Stream.of(
                Named.of("a letter changed", folder -> Files.writeString(folder.resolve("a"), "yet")),
                Named.of("a file cut", folder -> Files.writeString(folder.resolve("in/b"), "n")),
                Named.of("a file lost", folder -> Files.delete(folder.resolve("in/b"))),
                Named.of("an empty folder lost", folder -> Files.delete(folder.resolve("empty"))),
                Named.of("a file added", folder -> Files.writeString(folder.resolve("in/c"), "")),
                Named.of("a file renamed", folder -> Files.move(folder.resolve("a"), folder.resolve("z"))),
                Named.of("no seal, as in 1.0.0", folder -> Files.delete(folder.resolve(Seal.FILE))),
                Named.of("an empty seal", folder -> Files.writeString(folder.resolve(Seal.FILE), "")),
                Named.of("a file in its place", folder -> {
                    OutputFolder.discard(folder);
                    Files.createFile(folder);
                }));
    }

    @ParameterizedTest
    @MethodSource("damages")
    void aDamagedStepIsMadeAgainWithOneWarning(OutputFile.Content<Path> damage) throws IOException {
        damage.writeTo(cache.step(KEY, this::fill));

        cache.step(KEY, this::fill);
        Path folder = cache.step(KEY, this::fill);

        assertThat(new Seal(folder).entries()).containsExactly("a", "empty", "in", "in/b");
        assertThat(folder.resolve("a")).hasContent("yes");
        assertThat(folder.resolve("in/b")).hasContent("no");
        assertThat(fillings).isEqualTo(2);
        assertThat(warnings).singleElement().matches(Cache::isDamageWarning);
    }

    @Test
    void anotherKeysFolderIsNotFoundAndIsReportedOnce() throws IOException {
        CacheKey other = CacheKey.of("work", 2);
        Path folder = cache.step(other, this::fill);
        assertThat(cache.find(other)).contains(folder);
        Files.move(folder, folder.resolveSibling(KEY.toString()));

        assertThat(cache.find(KEY)).isEmpty();
        cache.step(KEY, this::fill);

        assertThat(warnings).hasSize(1);
    }

    @Test
    void aPublishedFolderIsMendedAroundItsUsersFiles() throws IOException {
        Path name = Path.of("corpora", "x");
        Path own = Files.writeString(cache.permanentFolder(name, this::fill).resolve("in/own"), "mine");
        Path folder = cache.permanentFolder(name, this::fill);
        assertThat(warnings).isEmpty();
        Files.writeString(folder.resolve("a"), "yet");

        cache.permanentFolder(name, this::fill);
        cache.permanentFolder(name, this::fill);

        assertThat(folder.resolve("a")).hasContent("yes");
        assertThat(own).hasContent("mine");
        assertThat(warnings).hasSize(1);
    }

    @Test
    void aCollectionGivesNothingForAChangedOrMisplacedPiece() throws IOException {
        CachedItems pieces = cache.items(KEY);
        List<CacheKey> keys = List.of(CacheKey.of("piece", 0), CacheKey.of("piece", 1), CacheKey.of("piece", 2));
        keys.forEach(key -> pieces.put(key, new byte[] {1, 2, 3}));
        pieces.flush();
        Path folder = cache.entries().get(0).folder();
        byte[] bytes = Files.readAllBytes(folder.resolve(keys.get(0).digest()));
        Files.write(folder.resolve(keys.get(1).digest()), bytes);
        bytes = Files.readAllBytes(folder.resolve(keys.get(2).digest()));
        bytes[1] ^= 1;
        Files.write(folder.resolve(keys.get(2).digest()), bytes);

        assertThat(pieces.get(keys.get(0)).orElseThrow()).containsExactly(1, 2, 3);
        assertThat(pieces.get(keys.get(1))).isEmpty();
        assertThat(pieces.get(keys.get(2))).isEmpty();
        assertThat(warnings).singleElement().matches(Cache::isDamageWarning);
    }

    @Test
    void trimmingRemovesTheArchivesOfClassesThatAreNoLongerUsed() throws IOException {
        Path classes = Files.createDirectory(root.resolve("classes"));
        for (String name : List.of("classes-1-2.jsa", "classes-1-2.jsa.base", "classes-3-4.jsa", "notes.txt")) {
            Files.setLastModifiedTime(Files.createFile(classes.resolve(name)), FileTime.fromMillis(1000));
        }
        Files.createFile(classes.resolve("classes-3-4.jsa.lock"));

        cache.trim(Long.MAX_VALUE, Instant.ofEpochSecond(2));

        assertThat(classes.toFile().list())
                .containsExactlyInAnyOrder("classes-3-4.jsa", "classes-3-4.jsa.lock", "notes.txt");
    }

    private void fill(Path folder) throws IOException {
        fillings++;
        Files.writeString(folder.resolve("a"), "yes");
        Files.createDirectory(folder.resolve("empty"));
        Files.writeString(Files.createDirectory(folder.resolve("in")).resolve("b"), "no");
    }
}
