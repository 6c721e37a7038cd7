package dev.syrinx.core.lm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers words by their exact spelling, in order of arrival. */
final class WordIds {
    private final Map<String, Integer> ids = new HashMap<>();
    private final List<String> words = new ArrayList<>();

    int idOf(String word) {
        Integer id = ids.get(word);
        if (id == null) {
            id = words.size();
            ids.put(word, id);
            words.add(word);
        }
        return id;
    }

    /** The words by id, as a live view. */
    List<String> words() {
        return Collections.unmodifiableList(words);
    }
}
