package dev.syrinx.api.lexicon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.syrinx.api.io.TextReader;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LexiconTest {
    private final Vocabulary words =
            new Vocabulary(List.of("yes", "please", "it's", "'em", "café", "u.s.", "US", "us", "да", "title"));

    @ParameterizedTest
    @ValueSource(strings = {"en", "tr", "de"})
    void runningTextIsMatchedUnderAnyLocale(String language) {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(language));
        try {
            List<String> text =
                    TextReader.fields("<s> Yes,please! IT’S “'em” CAFE\u0301 -- ДА TITLE. U.S. US us 'yes' </s>");
            assertThat(words.respell(text))
                    .containsExactly("yes", "please", "it's", "'em", "café", "да", "title", "u.s.", "US", "us", "yes");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void anUnknownWordStaysAsItWasWritten() {
        assertThat(words.respell(List.of("yes,Maybe", "<script>", "[noise]")))
                .containsExactly("yes", "Maybe", "<script>", "[noise]");
    }

    @Test
    void theOrderAndRepetitionOfEntriesDoNotMatter() {
        Lexicon.Entry a = Lexicon.Entry.of("a", List.of("EY"));
        Lexicon.Entry other = Lexicon.Entry.of("a", List.of("AH"));
        Lexicon.Entry pause = Lexicon.Entry.of("!pause", List.of("SIL"));
        Lexicon lexicon = Lexicon.of(List.of(a, pause, other, a));
        assertThat(lexicon.entries())
                .isEqualTo(Lexicon.of(List.of(other, a, pause)).entries())
                .hasSize(3);
        assertThat(lexicon.phones().names()).containsExactly("sil", "AH", "EY");
        assertThat(lexicon.pronunciations(0).get(0).isSilence()).isTrue();
    }

    @Test
    void stressIsDroppedForAModelWithoutItAndAMissingPhoneIsNamedWithItsLine() {
        PhoneSet phones = PhoneSet.of(List.of("AH", "3:"));
        Lexicon.Entry stressed = new Lexicon.Entry("a", List.of("AH0", "3:"), 1, "a", "words.txt:4");
        assertThat(new Lexicon(List.of(stressed), phones)
                        .pronunciations(0)
                        .get(0)
                        .phone(0))
                .isEqualTo(phones.find("AH"));
        assertThatThrownBy(() -> new Lexicon(List.of(stressed), PhoneSet.of(List.of("AH"))))
                .hasMessageStartingWith("words.txt:4: 'a' uses the phone '3:'");
    }
}
