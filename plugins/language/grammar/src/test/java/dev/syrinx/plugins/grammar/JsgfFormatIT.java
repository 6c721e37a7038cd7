package dev.syrinx.plugins.grammar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.testsupport.SharedData;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsgfFormatIT extends GrammarFixture {
    private static final String HEAD = "#JSGF V1.0;\ngrammar main;\n";

    @ParameterizedTest
    @CsvSource({"false,false", "false,true", "true,false"})
    void randomGrammarsHaveTheSentencesAndWeightsOfDirectEnumeration(boolean weighted, boolean loops)
            throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 150; trial++) {
            List<String> rules = new ArrayList<>();
            RandomExpansion grammar = RandomExpansion.of(random, 4, weighted, loops, rules);
            if (!Set.of("").containsAll(grammar.sentences().keySet())) {
                LanguageModel lm = read(HEAD + "public <s> = " + (weighted ? "/1/" : "") + grammar.text() + ";\n"
                        + String.join("\n", rules));
                Map<String, Double> found = sentences(lm, RandomExpansion.LONGEST);
                assertThat(found.keySet())
                        .as(grammar.text())
                        .isEqualTo(grammar.sentences().keySet());
                if (weighted) {
                    assertSame(found, grammar.sentences());
                } else if (!loops) {
                    assertThat(sentences(lm, 99).values().stream()
                                    .mapToDouble(Math::exp)
                                    .sum())
                            .isCloseTo(1, within(1e-5));
                }
            }
        }
    }

    @Test
    void withoutWeightsAllThatMayComeNextIsEquallyLikelyHoweverItIsWritten() throws IOException {
        LanguageModel lm = read(HEAD + "public <s> = (a | b)+ | (a | b | c)+;");
        assertThat(score(lm, "a c b")).isCloseTo(Math.log(1.0 / 3 / 4 / 4 / 4), within(1e-5));
    }

    @Test
    void withWeightsALoopGoesOnHalfTheTime() throws IOException {
        assertSame(
                sentences(read(HEAD + "public <s> = (/3/ a | /1e0f/ b | /0/ c)*;"), 1),
                Map.of("", Math.log(0.5), "a", Math.log(0.25 * 0.75), "b", Math.log(0.25 * 0.25)));
    }

    @Test
    void rightRecursionLoopsAlsoThroughOtherRules() throws IOException {
        LanguageModel lm = read(HEAD + "public <s> = <x> c; <x> = a [<y> {tag} <NULL>]; <y> = b <main.x>;");
        assertThat(sentences(lm, 6)).containsOnlyKeys("a c", "a b a c", "a b a b a c");
    }

    @Test
    void allPublicRulesCountUnlessOneIsChosen() throws IOException {
        assertThat(sentences(read(HEAD + "public <x> = a; public <y> = b; <z> = c;"), 2))
                .containsOnlyKeys("a", "b");
        assertThat(sentences(load("jsgf:rule=<main.y>", file, LEXICON), 2)).containsOnlyKeys("b");
        assertThatThrownBy(() -> load("jsgf:rule=w", file, LEXICON)).hasMessageContaining("x, y, z");
    }

    @Test
    void tokensMatchTheLexiconAndCommentsAndTagsAreDropped() throws IOException {
        LanguageModel lm = read(HEAD + """
                /** a | b;
                 */ public <s> = "New York" {one \\} ;
                 two} | "A  b" // c
                 | DON’T/**/CAFE\u0301 | "x;\\"";
                """);
        assertThat(sentences(lm, 3)).containsOnlyKeys("new_york", "a b", "don't café", "x;\"");
        assertThat(warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ISO8859-5", "KOI8-R", "UTF-8", "UTF-16"})
    void theHeaderNamesTheEncoding(String encoding) throws IOException {
        Files.writeString(
                file, "#JSGF V1.0 " + encoding + " ru;\ngrammar g;\npublic <s> = да;", Charset.forName(encoding));
        assertThat(sentences(load("jsgf", file, LEXICON), 1)).containsOnlyKeys("да");
        assertThat(warnings()).isEmpty();
    }

    @Test
    void importsFindPublicRulesBesideTheFileAndLocalNamesComeFirst() throws IOException {
        Files.createDirectory(folder.resolve("org"));
        Files.writeString(folder.resolve("org/one.gram"), "grammar org.one; public <x> = <own>; <own> = a;");
        Files.writeString(folder.resolve("two.gram"), "grammar two; import <main.*>; public <x> = b; public <y> = b;");
        String imports = HEAD + "import <org.one.x>; import <two.*>;\n";

        assertThat(sentences(read(imports + "public <s> = <one.x> <two.x> <y> <org.one.x>; <y> = c;"), 4))
                .containsOnlyKeys("a b c a");
        assertThat(sentences(read(HEAD + "public <s> = <org.one.x>;"), 4)).containsOnlyKeys("a");
        assertThatThrownBy(() -> read(imports + "public <s> = <x>;")).hasMessageContainingAll(":4:", "org.one, two");
        assertThatThrownBy(() -> read(imports + "public <s> = <one.own>;"))
                .hasMessageContainingAll(":4:", "not public");
    }

    @Test
    void aWordThatTheLexiconLacksIsNamedWithItsLineAndLosesItsSentences() throws IOException {
        assertSame(sentences(read(HEAD + "public <s> = a\n\n| b zebra;"), 3), Map.of("a", 0.0));
        assertThat(warnings()).singleElement().asString().contains("'zebra' (" + file + ":5)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            public <s> = <s> a | b;                 # :3: <s> is used within itself
            public <s> = a <t> b | c; <t> = <s>;    # :3: <s> is used within itself
            public <s> = (a <s>)* ;                 # :3: <s> is used within itself
            public <s> = a; <unused> = <t>;         # :3: <t> is not defined
            public <s> = a; <s> = b;                # :3: <s> is already defined
            public <s> = /1/ a | b;                 # :3: only some
            public <s> = /-1/ a;                    # :3: /-1/ is not a weight
            public <s> = (a | b;                    # :3: ')' must come before ';'
            public <s> = a | ;                      # :3: a word
            public <s> = a {tag;                    # :3: the { here is never closed
            public <s> = a; /* on                   # :3: the comment
            import <absent.*>;                      # :3: the grammar 'absent' is not found
            import <../up.x>;                       # :3: <../up.x> names no grammar
            <s> = a;                                # : no rule is public
            public <s> = a <VOID>;                  # : the grammar allows no sentence
            public <s> = zebra;                     # : the grammar allows no sentence. The lexicon lacks
            public <s> = /1/ a* b | /1/ (a|b)* c;   # : the grammar cannot be made deterministic
            """)
    void aFaultIsNamedWithItsPlace(String rules, String message) {
        assertThatThrownBy(() -> read(HEAD + rules))
                .isInstanceOf(SyrinxException.class)
                .hasMessageStartingWith(file + message);
    }

    @Test
    @Tag("slow")
    void whatExplodesIsRefusedWithTheLimit() {
        String doubling = IntStream.range(0, 40)
                .mapToObj(i -> "public <r" + i + "> = <r" + (i + 1) + "> <r" + (i + 1) + ">;")
                .collect(Collectors.joining("\n", "", "<r40> = a;"));
        for (String rules : List.of(
                doubling, "public <s> = (a|b)* a " + "(a|b)".repeat(40) + ";", "public <s> = " + "(".repeat(100_000))) {
            assertThatThrownBy(() -> read(HEAD + rules))
                    .isInstanceOf(SyrinxException.class)
                    .hasMessageContaining("limit");
        }
    }

    @Test
    void savingDoesNotMatterAndDamageIsHandled() throws IOException {
        assertRobust(HEAD + "/* note */\npublic <s> = /2/ <t> café {tag} | /1/ \"don't\" c*;\n<t> = b | a"
                + " [<t>]; // end\n");
    }

    @ParameterizedTest
    @CsvSource({
        "pocketsphinx/cards.gram, ace of spades two hearts, ace of",
        "pocketsphinx/goforward.gram, go backward two meters, go two",
        "pocketsphinx/right_recursion_53.gram, ONE HUNDRED METER EQUAL TO MILE, METER EQUAL TO MILE",
        "sphinx4/dialog.gram, deposit one two point five, deposit point",
        "sphinx4/polite.gram, oh mighty computer, oh computer",
        "sphinx4/test.gram, could you stop stop thank you, stop and",
        "sphinx4/weights.gram, one zero one, grammar"
    })
    void otherToolkitsGrammarsAreRead(String name, String allowed, String refused) throws IOException {
        Path grammar = SharedData.resolve("reference/formats/" + name);
        String text = Files.readString(grammar);
        String all = text + Files.readString(SharedData.resolve("reference/formats/sphinx4/polite.gram"));
        Vocabulary words = new Vocabulary(
                Pattern.compile("[^\\w']+").splitAsStream(all).distinct().toList());

        LanguageModel lm = load(formatOf(text), grammar, words);

        assertThat(score(lm, allowed)).isFinite();
        assertThat(score(lm, refused)).isEqualTo(IMPOSSIBLE);
        assertThat(warnings()).isEmpty();
    }
}
