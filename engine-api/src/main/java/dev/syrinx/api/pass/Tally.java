package dev.syrinx.api.pass;

import dev.syrinx.api.io.Sum;

/**
 * A sum over aligned utterances.
 *
 * @param <T> the implementing class
 */
public interface Tally<T extends Tally<T>> extends Sum<T> {
    /** Adds an utterance. Align it before changing anything: one that fails is reported, and the pass goes on. */
    void add(Example example);
}
