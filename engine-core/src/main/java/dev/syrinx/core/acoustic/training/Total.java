package dev.syrinx.core.acoustic.training;

import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.io.Sum;
import java.util.List;
import java.util.stream.Stream;

/**
 * The sum over some utterances, and those that it leaves out.
 *
 * @param <T> the sum
 */
public record Total<T extends Sum<T>>(T sum, List<Skipped> skipped) {
    /** Joins later utterances on. Neither total is used again. */
    public Total<T> plus(Total<T> later) {
        sum.merge(later.sum);
        return new Total<>(
                sum, Stream.concat(skipped.stream(), later.skipped.stream()).toList());
    }
}
