package dev.syrinx.plugins.ngram.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntSpoolTest {
    @TempDir
    Path folder;

    /** The heap has room for two pages of 8,192 ints. */
    @ParameterizedTest
    @ValueSource(ints = {0, 8191, 8192, 16_384, 30_000, 40_960})
    void readsOnFromTheHeapThroughTheDiskToTheLastPage(int position) {
        int size = 41_000;
        try (IntSpool spool = new IntSpool(new Workspace(folder, 8 * 70_000))) {
            IntStream.range(0, size).forEach(spool::add);

            IntSupplier in = spool.from(position);
            assertThat(spool.size()).isEqualTo(size);
            assertThat(IntStream.range(position, size).filter(expected -> in.getAsInt() != expected))
                    .isEmpty();
        }
    }
}
