package dev.syrinx.plugins.ngram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.syrinx.api.Settings;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.cache.Cache;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.tool.lm.NgramPlan;
import dev.syrinx.api.tool.lm.Smoothing;
import dev.syrinx.testsupport.Damage;
import dev.syrinx.testsupport.RecordingReporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class NgramFilesTest {
    /** It draws a warning, since it has no end mark. */
    private static final String ARPA = "\\data\\\nngram 1=2\n\\1-grams:\n-1 a\n-2 b\n\\end\\\n";
    /** Enough text before the data for the file to be cached. */
    private static final String PREAMBLE = ("x".repeat(999) + "\n").repeat(1000);

    private static final int BLOCK_BYTES = 1 << 16;

    /** In a heap of this size, even a tiny model is mapped. */
    private static final long TINY_HEAP = 256;

    private final RecordingReporter reporter = new RecordingReporter();

    @TempDir
    Path folder;

    @Test
    void aCompiledModelTakesEveryStepAsTheOriginalDoes() {
        NgramModel original = estimated(300, 60);
        NgramFiles.compile(original, folder.resolve("compiled"));
        NgramModel loaded = read(folder.resolve("compiled"));
        assertThat(loaded.vocabulary().words()).isEqualTo(original.vocabulary().words());
        assertThat(loaded.startState()).isEqualTo(original.startState());
        int[] words = Models.words(original);
        for (int state : Models.states(original)) {
            assertThat(Arrays.stream(words)
                            .mapToLong(word -> loaded.step(state, word))
                            .toArray())
                    .isEqualTo(Arrays.stream(words)
                            .mapToLong(word -> original.step(state, word))
                            .toArray());
        }
    }

    @Test
    void arraysLongerThanABlockComeBackWhole() throws IOException {
        NgramModel original = estimated(10_000, 20_000);
        assertThat(original.trie().size() * Long.BYTES).isGreaterThan(2 * BLOCK_BYTES);
        NgramFiles.compile(original, folder.resolve("compiled"));
        assertThat(Models.arpa(read(folder.resolve("compiled")))).isEqualTo(Models.arpa(original));
        assertThat(values(mapped(folder.resolve("compiled")))).isDeepEqualTo(values(original));
    }

    @Test
    void anyDamageToACompiledModelIsNoticed() throws IOException {
        Path file = folder.resolve("compiled");
        NgramFiles.compile(estimated(10, 5), file);
        byte[] good = Files.readAllBytes(file);
        try (Syrinx syrinx = open()) {
            for (int seed = 0; seed < 200; seed++) {
                byte[] damaged = Damage.of(good, seed);
                if (!Arrays.equals(damaged, good)) {
                    Files.write(file, damaged);
                    assertThatThrownBy(() -> NgramFiles.read(file, syrinx.services()))
                            .isInstanceOf(SyrinxException.class)
                            .hasMessageContaining(file.toString());
                    assertThatThrownBy(() -> values(NgramFiles.read(file, syrinx.services(), TINY_HEAP)))
                            .isInstanceOf(SyrinxException.class)
                            .hasMessageContaining(file.toString());
                }
            }
        }
    }

    @Test
    void aLargeFileIsServedFromTheCacheUntilItsContentChanges() throws IOException {
        read(Files.writeString(folder.resolve("small"), ARPA));
        assertThat(cache().entries()).isEmpty();
        Path file = large("lm", ARPA);
        read(file);
        NgramModel planted = estimated(10, 5);
        String name =
                String.valueOf(cache().trim(0, Instant.EPOCH).get(0).folder().getFileName());
        cache().step(
                        new CacheKey("ngram", name.substring("ngram-".length())),
                        entry -> NgramFiles.compile(planted, entry.resolve(NgramCache.COMPILED)));
        assertThat(read(file).counts()).isEqualTo(planted.counts());
        assertThat(read(large("lm", ARPA.replace("-2 b", "-2 c"))).vocabulary().words())
                .containsExactly("a", "c");
        assertThat(cache().trim(0, Instant.EPOCH)).extracting(Cache.Entry::kind).containsExactly("ngram", "ngram");
    }

    @Test
    void warningsAreGivenAgainUnderTheFilesPresentName() throws IOException {
        read(large("first", ARPA));
        read(large("second", ARPA));
        assertThat(cache().entries()).hasSize(1);
        assertThat(reporter.warnings()).hasSize(2);
        assertThat(reporter.warnings().get(1)).startsWith(folder.resolve("second") + ": the model lacks </s>");
    }

    @Test
    void aDamagedEntryIsReplaced() throws IOException {
        Path file = large("lm", ARPA);
        read(file);
        byte[] good = Files.readAllBytes(keptFile());
        Files.write(keptFile(), Arrays.copyOf(good, good.length / 2));
        assertThat(read(file).counts()).containsExactly(2);
        assertThat(keptFile()).hasBinaryContent(good);
        assertThat(reporter.warnings()).filteredOn(Cache::isDamageWarning).hasSize(1);
    }

    @Test
    void aMappedEntryIsRepairedWhenItsDamageIsReached() throws IOException {
        Path file = large("lm", ARPA);
        int[][] expected = values(read(file));
        byte[] good = damageFirstArray();
        NgramModel first = mapped(file);
        NgramModel second = mapped(file);
        assertThat(reporter.warnings()).noneMatch(Cache::isDamageWarning);

        assertThat(values(first)).isDeepEqualTo(expected);
        assertThat(keptFile()).hasBinaryContent(good);
        Files.delete(file);
        assertThat(values(second)).isDeepEqualTo(expected);
        assertThat(reporter.warnings()).filteredOn(Cache::isDamageWarning).hasSize(1);
    }

    @Test
    void aCopiedEntryIsRepairedAtOnce() throws IOException {
        Path file = large("lm", ARPA);
        read(file);
        byte[] good = damageFirstArray();

        read(file);
        assertThat(keptFile()).hasBinaryContent(good);
    }

    @Test
    void aMappedEntryIsNotRepairedFromAFileThatHasChanged() throws IOException {
        read(large("lm", ARPA));
        damageFirstArray();
        NgramModel model = mapped(folder.resolve("lm"));
        large("lm", ARPA.replace("-2 b", "-3 b"));

        assertThatThrownBy(() -> values(model))
                .isInstanceOf(FatalException.class)
                .hasMessageContaining("has changed");
    }

    @Test
    void aLargeFilesKeyIsRememberedOnlyOnceItHasSettledAndUntilItIsWritten() throws IOException {
        Path file = Files.writeString(folder.resolve("lm"), "one");
        FileTime written = Files.getLastModifiedTime(file);
        Clock atOnce = Clock.fixed(written.toInstant(), ZoneOffset.UTC);
        CacheKey key = new ContentKey(file, List.of(), cache(), 0, atOnce).key();
        assertThat(cache().entries()).isEmpty();

        ContentKey later = new ContentKey(file, List.of(), cache(), 0, Clock.offset(atOnce, Duration.ofHours(1)));
        assertThat(List.of(later.key(), later.key())).containsOnly(key);
        assertThat(cache().entries()).extracting(Cache.Entry::kind).containsExactly("stamp");

        Files.setLastModifiedTime(Files.writeString(file, "two"), FileTime.fromMillis(written.toMillis() - 1));
        assertThat(later.key()).isNotEqualTo(key);
    }

    @Test
    void aCacheThatCannotBeWrittenCostsOnlyAWarning() throws IOException {
        Files.writeString(folder.resolve("cache"), "A file is in the way.");
        assertThat(read(large("lm", ARPA)).counts()).containsExactly(2);
        assertThat(reporter.warnings()).last().asString().contains("SYRINX_CACHE");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aGzippedPipeIsReadInOneGo() throws IOException, InterruptedException {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        Process writer = new ProcessBuilder(
                        "sh", "-c", "gzip < \"$0\" > \"$1\"", large("lm", ARPA).toString(), pipe.toString())
                .start();
        assertThat(read(pipe).counts()).containsExactly(2);
        assertThat(writer.waitFor()).isZero();
    }

    @Test
    void binariesThatAreNotReadAreNamed() throws IOException {
        Path dmp = Files.writeString(folder.resolve("a"), "\21\0\0\0Darpa Trigram LM\0");
        assertThatThrownBy(() -> read(dmp)).hasMessageContainingAll("DMP", "sphinx_lm_convert");
        Path kenLm = Files.writeString(folder.resolve("b"), "mmap lm http://kheafield.com/code format version 5\n\0");
        assertThatThrownBy(() -> read(kenLm)).hasMessageContaining("KenLM");
    }

    private static NgramModel estimated(int sentences, int vocabularySize) {
        return Models.estimate(
                new NgramPlan(3, Smoothing.WITTEN_BELL, List.of(), Optional.empty()),
                Models.randomSentences(new Random(1), sentences, vocabularySize),
                Reporter.SILENT);
    }

    private Path large(String name, String arpa) throws IOException {
        return Files.writeString(folder.resolve(name), PREAMBLE + arpa);
    }

    private Cache cache() {
        return new Cache(folder.resolve("cache"), reporter);
    }

    private Path keptFile() {
        return cache().entries().get(0).folder().resolve(NgramCache.COMPILED);
    }

    /** Returns what the file held. */
    private byte[] damageFirstArray() throws IOException {
        byte[] good = Files.readAllBytes(keptFile());
        byte[] damaged = good.clone();
        damaged[25] ^= 1;
        Files.write(keptFile(), damaged);
        return good;
    }

    private static int[][] values(NgramModel model) {
        return model.arrays().stream()
                .map(array -> IntStream.range(0, array.length()).map(array::get).toArray())
                .toArray(int[][]::new);
    }

    private NgramModel mapped(Path file) {
        try (Syrinx syrinx = open()) {
            return NgramFiles.read(file, syrinx.services(), TINY_HEAP);
        }
    }

    private Syrinx open() {
        return Syrinx.open(
                Settings.defaults().withCache(folder.resolve("cache")).withReporter(reporter));
    }

    private NgramModel read(Path file) {
        try (Syrinx syrinx = open()) {
            return NgramFiles.read(file, syrinx.services());
        }
    }
}
