package dev.syrinx.plugins.ngram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.io.UnpackedStream;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.testsupport.Damage;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each {@code orderN.lm.bin.gz} is what {@code sphinx_lm_convert} made of {@code orderN.arpa}. */
class SphinxTrieIT {
    private static final Path SAMPLES = Path.of(
            System.getProperty("syrinx.checkout"),
            "plugins/language/ngram/src/test/resources/dev/syrinx/plugins/ngram");
    private static final Syrinx ENGINE = TestEngine.open();
    private static final int COUNTS_AT = 20;

    @TempDir
    Path folder;

    @AfterAll
    static void close() {
        ENGINE.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void aTrieScoresAsTheArpaFileThatItWasMadeFrom(int order) {
        assertSame(read(SAMPLES.resolve("order" + order + ".lm.bin.gz")), arpa(order));
    }

    @Test
    void tablesAreFoundWhateverTheFlagSays() throws IOException {
        assertSame(read(sample(2).putInt(COUNTS_AT + 2 * Integer.BYTES, 0).array()), arpa(2));
    }

    @Test
    void aHeaderMayCountMoreThanThePointersReach() throws IOException {
        // The last word, b, loses the last of its three bigrams, which is "b b".
        int closingPointer = COUNTS_AT + 3 * Integer.BYTES + 4 * 65_536 + 4 * 12 + 8;
        assertThat(read(sample(2).putInt(closingPointer, 3).array()).counts()).containsExactly(4, 3);
    }

    @Test
    void anUnquantisedTrieIsRead() throws IOException {
        Path arpa = Files.writeString(folder.resolve("arpa"), """
                \\data\\
                \\1-grams:
                -1 </s> 0
                -2 déjà -0.25
                \\2-grams:
                -0.5 déjà déjà 0.125
                \\3-grams:
                -0.75 déjà déjà déjà
                \\end\\
                """);
        assertSame(read(unquantised()), Models.read(arpa, Reporter.SILENT));
    }

    @Test
    void anAbsurdCountIsRefusedWithTheLimit() throws IOException {
        byte[] trie = sample(2).putInt(COUNTS_AT, Integer.MAX_VALUE).array();
        assertThatThrownBy(() -> read(trie)).hasMessageContaining("limit of 33554431");
    }

    @Test
    void damageEndsInAModelOrAMessage() throws IOException {
        Damage.assertSurvived(unquantised(), 400, folder.resolve("plain"), SphinxTrieIT::read);
        Damage.assertSurvived(sample(2).array(), 40, folder.resolve("quantised"), SphinxTrieIT::read);
    }

    /** No tool of today writes this variant, so it is laid out here field by field. Its words are in Latin-1. */
    private static byte[] unquantised() {
        ByteBuffer out = ByteBuffer.allocate(132).order(ByteOrder.LITTLE_ENDIAN);
        out.put("Trie Language Model\3".getBytes(StandardCharsets.US_ASCII));
        out.putInt(2).putInt(1).putInt(1).putInt(0);
        out.putInt(log(-1)).putInt(0).putInt(0);
        out.putInt(log(-2)).putInt(log(-0.25)).putInt(0);
        out.putInt(0).putInt(0).putInt(1);
        // Two bigram records of 2 + 31 + 32 + 1 bits, and two trigram records of 2 + 31.
        put(out, 17 + 8, at(0, 1).or(at(2, log(0.5))).or(at(33, log(0.125))).or(at(66 + 65, 1)));
        put(out, 9 + 8, at(0, 1).or(at(2, log(0.75))));
        out.putInt(10).put("</s>\0déjà\0".getBytes(StandardCharsets.ISO_8859_1));
        return Arrays.copyOf(out.array(), out.position());
    }

    private static int log(double log10) {
        return Float.floatToIntBits((float) (log10 / Math.log10(1.0001)));
    }

    private static BigInteger at(int bit, int value) {
        return BigInteger.valueOf(value).shiftLeft(bit);
    }

    private static void put(ByteBuffer out, int bytes, BigInteger bits) {
        for (int i = 0; i < bytes; i++) {
            out.put(bits.shiftRight(Byte.SIZE * i).byteValue());
        }
    }

    private static void assertSame(NgramModel actual, NgramModel expected) {
        assertThat(actual.counts()).isEqualTo(expected.counts());
        assertThat(actual.vocabulary().words()).isEqualTo(expected.vocabulary().words());
        assertSame(actual, actual.startState(), expected, expected.startState(), expected.order());
    }

    /** Tries every sequence of so many words. */
    private static void assertSame(NgramModel actual, int state, NgramModel expected, int expectedState, int length) {
        for (int word = 0; length > 0 && word < expected.vocabulary().size(); word++) {
            long step = actual.step(state, word);
            long expectedStep = expected.step(expectedState, word);
            assertThat(Step.logProbability(step)).isCloseTo(Step.logProbability(expectedStep), within(1e-4f));
            assertSame(actual, Step.nextState(step), expected, Step.nextState(expectedStep), length - 1);
        }
    }

    private static NgramModel arpa(int order) {
        return Models.read(SAMPLES.resolve("order" + order + ".arpa"), Reporter.SILENT);
    }

    private static ByteBuffer sample(int order) throws IOException {
        try (InputStream in = UnpackedStream.open(SAMPLES.resolve("order" + order + ".lm.bin.gz"))) {
            return ByteBuffer.wrap(in.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN);
        }
    }

    private NgramModel read(byte[] trie) throws IOException {
        return read(Files.write(folder.resolve("lm"), trie));
    }

    private static NgramModel read(Path file) {
        return NgramFiles.read(file, ENGINE.services());
    }
}
