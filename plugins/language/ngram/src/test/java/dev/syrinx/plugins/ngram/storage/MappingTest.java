package dev.syrinx.plugins.ngram.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.io.Scratch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class MappingTest {
    @TempDir
    Path folder;

    /** The file is sparse, which on Windows it would not be. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void readsBeyondFourGigabytesAndChecksEachBlockOnItsOwn() throws IOException {
        int length = (1 << 30) + 3;
        long start = 16;
        ByteBuffer last = ByteBuffer.wrap(new byte[] {0, 0, 0, 0, 0, 0, 0, 0, 7, 1, 0, 0});
        int[] checksums = new int[Mapping.blocks(length)];
        Arrays.fill(checksums, Mapping.checksum(ByteBuffer.allocate(Mapping.BLOCK_INTS * Integer.BYTES)));
        checksums[checksums.length - 1] = Mapping.checksum(last);
        Mapping mapping;
        try (FileChannel file = new Scratch(folder).newChannel("sparse")) {
            file.write(last, start + (length - 3L) * Integer.BYTES);
            file.write(ByteBuffer.wrap(new byte[] {1}), start + 100);
            mapping = Mapping.checked(file, start, length, checksums, () -> new Ints(new int[] {42}));
        }

        assertThat(mapping.get(length - 1)).isEqualTo(263);
        assertThat(IntStream.of(Mapping.BLOCK_INTS, (1 << 28) - 1, 1 << 28, 1 << 29)
                        .map(mapping::get))
                .containsOnly(0);
        assertThat(mapping.get(0)).isEqualTo(42);
    }
}
