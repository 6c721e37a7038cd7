package dev.syrinx.api.lexicon;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The symbols that pronunciations are written in, numbered from 0. They may as well be whole words or discovered units.
 * Phone 0 is always silence. Immutable.
 */
public record PhoneSet(List<String> names) {
    /** The number of the silence phone. */
    public static final int SILENCE = 0;

    private static final String SILENCE_NAME = "sil";

    public PhoneSet {
        names = List.copyOf(names);
        if (names.isEmpty() || Set.copyOf(names).size() != names.size()) {
            throw new IllegalArgumentException("A phone set needs silence, and distinct names: " + names);
        }
    }

    /** Silence, then the given names in sorted order. "sil", in any case, is that silence. */
    public static PhoneSet of(Collection<String> names) {
        Stream<String> speech = names.stream()
                .filter(name -> !name.equalsIgnoreCase(SILENCE_NAME))
                .distinct()
                .sorted();
        return new PhoneSet(Stream.concat(Stream.of(SILENCE_NAME), speech).toList());
    }

    public int size() {
        return names.size();
    }

    public String name(int phone) {
        return names.get(phone);
    }

    /** The number of the phone with exactly this name, or -1. Case matters, as it does in SAMPA, except for silence. */
    public int find(String name) {
        return name.equalsIgnoreCase(SILENCE_NAME) ? SILENCE : names.indexOf(name);
    }
}
