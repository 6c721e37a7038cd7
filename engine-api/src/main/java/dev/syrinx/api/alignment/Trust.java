package dev.syrinx.api.alignment;

/** How far an aligner believes a transcript. */
public enum Trust {
    /** Where the words fit only by force, it finds what is missing on either side, and reports that. */
    CHECKED,

    /** Every word is placed, as suits audio so poor that even the right words fit badly. */
    BLIND
}
