package dev.syrinx.api.lexicon;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The rules by which differently typed words count as the same. They do not depend on the locale. */
public final class Spelling {
    /** The mark for the start of a sentence. */
    public static final String SENTENCE_START = "<s>";
    /** The mark for the end of a sentence. */
    public static final String SENTENCE_END = "</s>";
    /** What language models call a word that they do not know. */
    public static final String UNKNOWN = "<unk>";

    private static final Pattern APOSTROPHES = Pattern.compile("[\u2018\u2019\u02bc]");
    private static final Pattern PUNCTUATION = Pattern.compile("[\\p{P}&&[^'\u2018\u2019_#%&@*\\[\\]]]+");

    private Spelling() {}

    /** The form in which case, the shape of apostrophes and the encoding of accents no longer differ. */
    public static String fold(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (word.charAt(i) >= 0x80) {
                // Going through upper case joins the Greek sigmas, German sharp s with ss, and the Turkish dotless i.
                String lower =
                        word.toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
                String composed = Normalizer.normalize(lower.replace("i\u0307", "i"), Normalizer.Form.NFC);
                return APOSTROPHES.matcher(composed).replaceAll("'");
            }
        }
        return word.toLowerCase(Locale.ROOT);
    }

    /** The pieces of a token between its punctuation: "yes,please" gives two, and "--" none. Apostrophes stay. */
    public static List<String> withoutPunctuation(String token) {
        return PUNCTUATION
                .splitAsStream(token)
                .filter(piece -> !piece.isEmpty())
                .toList();
    }

    /** Whether the token marks the start or end of a sentence, and so is not a word. */
    public static boolean isSentenceMark(String token) {
        return token.equalsIgnoreCase(SENTENCE_START) || token.equalsIgnoreCase(SENTENCE_END);
    }
}
