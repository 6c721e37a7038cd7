package dev.syrinx.core.run.cluster;

import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.Sum;
import dev.syrinx.core.acoustic.training.Total;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A {@link Job.Summing} that is ready. Thread-safe.
 *
 * @param sums makes empty ones
 * @param work gives nothing for a share without features
 */
record Summation<T extends Sum<T>>(Supplier<T> sums, Function<HeldShare, Optional<Total<T>>> work) {
    /** A {@link Total} on its way. */
    private record Travelling(Packed sum, List<Skipped> skipped) {}

    static <T extends Sum<T>> Total<T> unpack(Packed packed, Supplier<T> sums) {
        Travelling total = Wire.PLAIN.decode(packed.bytes(), Travelling.class);
        T sum = sums.get();
        sum.read(new BinaryReader(total.sum().bytes()));
        return new Total<>(sum, total.skipped());
    }

    Packed on(HeldShare share) {
        return pack(work.apply(share).orElseGet(() -> new Total<>(sums.get(), List.of())));
    }

    Packed add(List<Packed> parts) {
        return pack(parts.stream()
                .map(part -> unpack(part, sums))
                .reduce(Total::plus)
                .orElseThrow());
    }

    private Packed pack(Total<T> total) {
        BinaryWriter out = new BinaryWriter();
        total.sum().write(out);
        return new Packed(
                Wire.PLAIN.encode(new Travelling(new Packed(out.toBytes()), total.skipped()), Travelling.class));
    }
}
