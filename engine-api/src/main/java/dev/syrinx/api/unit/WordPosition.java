package dev.syrinx.api.unit;

/** Where a phone stands in its word. */
public enum WordPosition {
    FIRST,
    INSIDE,
    LAST,
    /** The only phone of its word; also a pause. */
    ONLY;

    /** The position of phone {@code index} in a pronunciation of {@code length} phones. */
    public static WordPosition of(int index, int length) {
        if (index == 0) {
            return length == 1 ? ONLY : FIRST;
        }
        return index == length - 1 ? LAST : INSIDE;
    }
}
