package dev.syrinx.api.lexicon;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class StoredLexiconTest {
    private static final PhoneSet PHONES = PhoneSet.of(List.of("AH", "B", "EY"));

    @Test
    void everyFieldComesBack() {
        List<Lexicon.Entry> entries = List.of(
                new Lexicon.Entry("[noise]", List.of("sil"), 1, "", "model"),
                new Lexicon.Entry("a", List.of("AH"), 0.25, "a", "model").withPauseProbability(0.1),
                new Lexicon.Entry("a", List.of("EY"), 1, "A", "model"),
                new Lexicon.Entry("bé", List.of("B", "EY"), 1, "bé", "model"));
        Lexicon stored = stored(entries);
        assertThat(stored.entries())
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-7, Double.class)
                .isEqualTo(entries);
        assertThat(stored.pronunciations(stored.vocabulary().find("A")))
                .extracting(Pronunciation::output)
                .containsExactly("a", "A");
    }

    @Test
    void stressesThatThePhonesLackAreMerged() {
        Lexicon stored = stored(List.of(
                Lexicon.Entry.of("a", List.of("AH0", "B")),
                Lexicon.Entry.of("a", List.of("AH1")),
                Lexicon.Entry.of("a", List.of("AH2"))));
        assertThat(stored.entries())
                .extracting(Lexicon.Entry::phones)
                .containsExactly(List.of("AH"), List.of("AH", "B"));
    }

    private static Lexicon stored(List<Lexicon.Entry> entries) {
        BinaryWriter out = new BinaryWriter();
        StoredLexicon.write(new Lexicon(entries, PHONES), out);
        return StoredLexicon.read(new BinaryReader(out.toBytes()), "model");
    }
}
