package dev.syrinx.api.pass;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;

/**
 * A sum over utterances. Keep sums in double. The engine gives each chunk of the corpus a tally of its own and merges
 * them in a fixed order, so the result does not depend on who did the work. For one thread at a time.
 *
 * @param <T> the implementing class
 */
public interface Tally<T extends Tally<T>> {
    /** Adds an utterance. Align it before changing anything: one that fails is reported, and the pass goes on. */
    void add(Example example);

    /** Adds the sums of another tally, which is not used again. */
    void merge(T other);

    /** Writes the sums, so that they can travel between processes. */
    void write(BinaryWriter out);

    /** Takes on the sums that {@link #write} wrote. It is called on an empty tally. */
    void read(BinaryReader in);
}
