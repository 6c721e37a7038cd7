package dev.syrinx.api.corpus;

/**
 * An utterance that could not be used.
 *
 * @param reason a sentence for the user
 */
public record Skipped(String id, String reason) {}
