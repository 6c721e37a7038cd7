package dev.syrinx.api.lexicon;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Distinct words, numbered from 0, and the matching of written text to them. Immutable. */
public final class Vocabulary {
    /** What {@link #find} gives for a word that is not here. */
    public static final int ABSENT = -1;

    private static final Pattern OUTER_PUNCTUATION = Pattern.compile("^[\\p{P}&&[^\\[]]+|[\\p{P}&&[^\\]]]+$");

    private final List<String> words;
    private final WordIndex exact;
    /** Made when a word is first missed. Threads that race make equal ones. */
    private volatile @Nullable WordIndex folded;

    public Vocabulary(List<String> words) {
        this.words = List.copyOf(words);
        exact = new WordIndex(words.toArray(new String[0]));
        if (exact.firstRepeat() != ABSENT) {
            throw new IllegalArgumentException("The word " + words.get(exact.firstRepeat()) + " is listed twice");
        }
    }

    public int size() {
        return words.size();
    }

    public List<String> words() {
        return words;
    }

    public String word(int id) {
        return words.get(id);
    }

    /** The id of the word with exactly this spelling, else of the first that {@linkplain Spelling#fold folds} alike. */
    public int find(String word) {
        int id = exact.find(word);
        return id != ABSENT ? id : folded().find(Spelling.fold(word));
    }

    /**
     * Rewrites running text in this vocabulary's spelling. Sentence marks go, and so does punctuation that is not part
     * of a known word. A word that is still unknown stays in its place, for the caller to report.
     */
    public List<String> respell(List<String> tokens) {
        List<String> result = new ArrayList<>(tokens.size());
        for (String token : tokens) {
            if (!Spelling.isSentenceMark(token) && !addIfKnown(token, result)) {
                for (String piece : Spelling.withoutPunctuation(token)) {
                    if (!addIfKnown(piece, result) && !bare(piece).isEmpty()) {
                        result.add(piece);
                    }
                }
            }
        }
        return result;
    }

    private WordIndex folded() {
        WordIndex index = folded;
        if (index == null) {
            String[] forms = new String[words.size()];
            Arrays.setAll(forms, id -> Spelling.fold(words.get(id)));
            index = new WordIndex(forms);
            folded = index;
        }
        return index;
    }

    private boolean addIfKnown(String token, List<String> result) {
        int id = find(token);
        if (id == ABSENT) {
            id = find(bare(token));
        }
        return id != ABSENT && result.add(words.get(id));
    }

    private static String bare(String token) {
        return OUTER_PUNCTUATION.matcher(token).replaceAll("");
    }
}
