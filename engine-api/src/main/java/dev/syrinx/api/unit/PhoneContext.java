package dev.syrinx.api.unit;

import dev.syrinx.api.lexicon.PhoneSet;

/**
 * A phone with its neighbours, by their numbers in the phone set. Neighbours cross word boundaries. Beside a pause and
 * at either end of an utterance, the neighbour is silence.
 */
public record PhoneContext(int left, int phone, int right, WordPosition position) {
    /** Silence, which has this one context wherever it stands. */
    public static final PhoneContext SILENCE =
            new PhoneContext(PhoneSet.SILENCE, PhoneSet.SILENCE, PhoneSet.SILENCE, WordPosition.ONLY);

    /** The context of a phone, which is {@link #SILENCE} for silence. */
    public static PhoneContext of(int left, int phone, int right, WordPosition position) {
        return phone == PhoneSet.SILENCE ? SILENCE : new PhoneContext(left, phone, right, position);
    }
}
