package dev.syrinx.api.alignment;

import dev.syrinx.api.corpus.Tier;

/**
 * When the words of a transcript were said. Pauses are gaps in every tier. So is speech that the transcript lacks, and
 * a word that was not said is left out; the engine warns of both.
 *
 * @param seconds the length of the utterance
 * @param states each named like {@code ah[2]}, by its phone and its node in that phone's graph
 */
public record AlignedSpeech(String id, double seconds, Tier words, Tier phones, Tier states) {}
