package dev.syrinx.api.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Writes values of one type as bytes, and reads them back. It is for sending them to another process that runs the same
 * jars, so the bytes have no version and are not to be stored. Immutable.
 *
 * @param <T> the type of the values
 */
public final class Codec<T> {
    public static final Codec<Integer> INT = of((value, out) -> out.writeInt(value), BinaryReader::readInt);
    public static final Codec<Long> LONG = of((value, out) -> out.writeLong(value), BinaryReader::readLong);
    public static final Codec<Double> DOUBLE = of((value, out) -> out.writeDouble(value), BinaryReader::readDouble);
    public static final Codec<Boolean> BOOLEAN = INT.as(number -> number != 0, truth -> truth ? 1 : 0);
    public static final Codec<String> STRING = of((text, out) -> out.writeString(text), BinaryReader::readString);
    public static final Codec<OptionalInt> OPTIONAL_INT = of(
            (value, out) -> out.writeInts(value.stream().toArray()),
            in -> Arrays.stream(in.readInts()).findFirst());
    public static final Codec<OptionalDouble> OPTIONAL_DOUBLE = of(
            (value, out) -> out.writeDoubles(value.stream().toArray()),
            in -> Arrays.stream(in.readDoubles()).findFirst());

    /** Makes paths absolute, since the reader has another working folder. */
    public static final Codec<Path> PATH =
            STRING.as(Path::of, path -> path.toAbsolutePath().toString());

    private final BiConsumer<T, BinaryWriter> writer;
    private final Function<BinaryReader, T> reader;

    private Codec(BiConsumer<T, BinaryWriter> writer, Function<BinaryReader, T> reader) {
        this.writer = writer;
        this.reader = reader;
    }

    /** The writer must write at least one byte. */
    public static <T> Codec<T> of(BiConsumer<T, BinaryWriter> writer, Function<BinaryReader, T> reader) {
        return new Codec<>(writer, reader);
    }

    /** Writes a constant as its name. */
    public static <E extends Enum<E>> Codec<E> ofEnum(Class<E> type) {
        return STRING.as(name -> Enum.valueOf(type, name), Enum::name);
    }

    /** A codec for values that convert to and from this one's. */
    public <U> Codec<U> as(Function<T, U> from, Function<U, T> to) {
        return of((value, out) -> write(to.apply(value), out), reader.andThen(from));
    }

    /** A codec for lists of these values. */
    public Codec<List<T>> list() {
        return of((items, out) -> out.writeList(items, item -> write(item, out)), in -> in.readList(() -> read(in)));
    }

    /** A codec for sets of these values, which keeps their order. */
    public Codec<Set<T>> set() {
        return list().as(LinkedHashSet::new, List::copyOf);
    }

    /** A codec for a value that may be absent. */
    public Codec<Optional<T>> optional() {
        return list().as(
                        items -> items.stream().findFirst(),
                        item -> item.stream().toList());
    }

    /** For maps from a name or an id. They are read back in order of key. */
    public Codec<Map<String, T>> byName() {
        return of((map, out) -> out.writeMap(map, value -> write(value, out)), in -> in.readMap(() -> read(in)));
    }

    /** One value as bytes. */
    public byte[] encode(T value) {
        return new BinaryWriter().write(this, value).toBytes();
    }

    /** Reads what {@link #encode} gave. */
    public T decode(byte[] bytes) {
        return read(new BinaryReader(bytes));
    }

    void write(T value, BinaryWriter out) {
        writer.accept(value, out);
    }

    T read(BinaryReader in) {
        return reader.apply(in);
    }
}
