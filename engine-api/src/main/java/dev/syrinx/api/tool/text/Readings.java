package dev.syrinx.api.tool.text;

import java.util.List;

/**
 * The ways in which some text may be spoken. Immutable.
 *
 * @param all at least one, likeliest first, each as its words. One without words means that the text is a note.
 */
public record Readings(List<List<String>> all) {
    /** A note such as {@code [laughs]}, which may stand for a sound but is not read out. */
    public static final Readings NOTE = new Readings(List.of(List.of()));

    public Readings {
        all = all.size() == 1
                ? List.of(List.copyOf(all.get(0)))
                : all.stream().map(List::copyOf).distinct().toList();
        if (all.isEmpty()) {
            throw new IllegalArgumentException("Text needs at least one reading");
        }
    }

    /** Text that is read as one word. */
    public static Readings of(String word) {
        return new Readings(List.of(List.of(word)));
    }

    /** The words of the first reading. */
    public List<String> likeliest() {
        return all.get(0);
    }

    /** Whether the audio has anything to choose. */
    public boolean isAmbiguous() {
        return all.size() > 1;
    }
}
