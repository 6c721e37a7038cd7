package dev.syrinx.plugins.normaliser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.tool.text.Normalisation;
import dev.syrinx.api.tool.text.Normaliser;
import dev.syrinx.api.tool.text.Token;
import dev.syrinx.testsupport.RecordingReporter;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NormalisationTest {
    private static final Vocabulary ENGLISH = new Vocabulary(TextReader.fields("""
go and get 'em em now 'cause cause he was not an ill man the f. b. i. a. u. s. us in in. cafe boys boys'
yes please well known 3D [noise] one two three eight hundred twenty third henry eighth my brother john"""));

    private final RecordingReporter reporter = new RecordingReporter();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Go and get 'em, now.              | go and get 'em now
        “’cause                           | 'cause
        'Yes,please' -- the boys', now    | yes please the boys' now
        the F.B.I.                        | the f. b. i.
        Café well-known 3D, [noise].      | cafe well known 3D [noise]
        He was in.                        | he was in
        <s> Zorblax <UNK> <script> </s>   | Zorblax <unk> <script>
        (laughs) He was not [door slams shut] an ill man [00:00:10] | he was not an ill man
        he was[laughs] 00:01:02,500 *sighs* {cough} <i>ill</i>      | he was ill
        JOHN SMITH: Go. Mary: Now.        | go now
        he was [not an ill man            | he was not an ill man
        { the / an / @ } man              | the man
        """)
    void textIsMatchedToTheLexicon(String written, String spoken) {
        assertThat(tool(null).forVocabulary(ENGLISH).words(TextReader.fields(written)))
                .isEqualTo(TextReader.fields(spoken));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        en | 1984       | nineteen eighty four     | one thousand nine hundred and eighty four
        en | 1803       | eighteen oh three        | one eight zero three
        en | 120,000    | one hundred twenty thousand | a hundred and twenty thousand
        en | 21st       | twenty first             |
        en | $3.50      | three dollars fifty      | three dollars and fifty cents
        en | £1         | one pound                |
        en | $2 million | two million dollars      | two million
        en | 3:30       | three thirty             | half past three
        en | 15:00      | fifteen o'clock          | three o'clock
        en | 0.05       | zero point zero five     | point oh five
        en | 007        | zero zero seven          | oh oh seven
        en | 1980s      | nineteen eighties        |
        en | 12 %       | twelve percent           |
        en | 3/4        | three quarters           | three fourths
        en | &          | and                      |
        de | 1984       | neunzehnhundertvierundachtzig | eintausendneunhundertvierundachtzig
        de | 3,50 €     | drei euro fünfzig        | drei euro und fünfzig cent
        de | 1.000      | eintausend               |
        de | 3:30       | drei uhr dreißig         |
        de | &          | und                      |
        fr | 1er        | premier                  | première
        fr | 2 000 €    | deux mille euros         |
        tr | %5         | yüzde beş                |
        ar | ٣          | ثلاثة                    |
        """)
    void numeralsAreSpokenInTheLanguageGiven(String language, String written, String likeliest, String other) {
        List<Token> tokens = tool(language).forText(List.of()).tokens(TextReader.fields(written));
        assertThat(tokens).extracting(Token::written).containsExactly(written);
        List<String> readings = readings(tokens.get(0));
        assertThat(readings).startsWith(likeliest);
        assertThat(readings).contains(other == null ? likeliest : other);
    }

    @Test
    void neighboursAndCapitalsGiveFurtherReadings() {
        List<Token> tokens =
                tool("en").forVocabulary(ENGLISH).tokens(TextReader.fields("March 3, Henry VIII US (my brother) 108"));
        assertThat(tokens.stream().skip(1).map(NormalisationTest::readings))
                .containsExactly(
                        List.of("third", "the third", "three"),
                        List.of("henry"),
                        List.of("eight", "eighth", "the eighth", "VIII"),
                        List.of("us", "u. s."),
                        List.of("", "my brother"),
                        List.of("one hundred eight", "one hundred and eight"));
    }

    @Test
    void theTokensHoldAllThatWasWritten() {
        String text = "— Rock & roll cost $3.50 at 3:30, said ... the F.B.I. [door slams shut] ?!";
        assertThat(tool("en").forVocabulary(ENGLISH).tokens(TextReader.fields(text)))
                .extracting(Token::written)
                .containsExactly(
                        "— Rock",
                        "&",
                        "roll",
                        "cost",
                        "$3.50",
                        "at",
                        "3:30,",
                        "said ...",
                        "the",
                        "F.B.I.",
                        "[door slams shut] ?!");
    }

    @Test
    void anyTextComesBackWhole() {
        Random random = new Random(1);
        String[] signs =
                "1 0 9 $ € % . , : - / ' ’ [ ] ( ) { } < * & a B s st km ½ é \u00ad \ud83d\ude00 ° _".split(" ");
        for (String language : List.of("en", "fr")) {
            Normaliser normaliser = tool(language).forVocabulary(ENGLISH);
            for (int trial = 0; trial < 300; trial++) {
                List<String> fields = TextReader.fields(random.ints(12, -6, signs.length)
                        .mapToObj(i -> i < 0 ? " " : signs[i])
                        .collect(Collectors.joining()));
                fields.removeIf(Spelling::isSentenceMark);
                assertThat(normaliser.tokens(fields).stream()
                                .map(Token::written)
                                .collect(Collectors.joining())
                                .replace(" ", ""))
                        .isEqualTo(String.join("", fields));
            }
        }
    }

    @Test
    void anAccentThatTheLexiconUsesIsNotDropped() {
        Normaliser german =
                tool("de").forVocabulary(new Vocabulary(List.of("schon", "öl", "cafe", "drei", "und", "zwanzig")));
        assertThat(german.words(List.of("Schön", "Café", "23")))
                .containsExactly("Schön", "cafe", "drei", "und", "zwanzig");
    }

    @ParameterizedTest
    @CsvSource({",Name the language", "xx,no rules"})
    void numeralsAreNeverSpokenInEnglishByMistake(String language, String remedy) {
        assertThat(tool(language)
                        .forVocabulary(new Vocabulary(List.of("es", "sind")))
                        .words(List.of("Es", "sind", "3,50.")))
                .containsExactly("es", "sind", "3,50");
        assertThat(reporter.warnings()).singleElement().asString().contains("3,50", remedy);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
             | Well, the well-known year 1984.  | well the well-known year nineteen eighty four
             | Yes yes 'Em                      | yes yes 'em
             | Ja, im Jahr 1984.                | ja im jahr 1984
             | THE MR. A. 7 'EM [NOISE]         | THE MR. A. 7 'EM [NOISE]
             | 3: E e @U <script> =1+1          | 3: E e @U <script> =1+1
        none | Well, the year 1984.             | Well, the year 1984.
        tr   | ISIK İki                         | ısık iki
        """)
    void withoutALexiconOnlyProseIsChanged(String language, String written, String spoken) {
        List<String> fields = TextReader.fields(written);
        assertThat(tool(language).forText(List.of(fields)).words(fields)).isEqualTo(TextReader.fields(spoken));
    }

    private Normalisation tool(String language) {
        return new NormalisationTool(Optional.ofNullable(language).map(Normalisation::language), reporter);
    }

    private static List<String> readings(Token token) {
        assertThat(token.parts()).hasSize(1);
        return token.parts().get(0).all().stream()
                .map(words -> String.join(" ", words))
                .toList();
    }
}
