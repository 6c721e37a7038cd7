package dev.syrinx.core.run.cluster;

import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.StoredLexicon;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Moments;
import dev.syrinx.api.unit.Transitions;
import dev.syrinx.api.unit.UnitGraphs;
import dev.syrinx.api.unit.UnitModel;
import dev.syrinx.core.base.model.ModelParts;
import dev.syrinx.core.features.frontend.FeatureBytes;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns records into bytes and back, led by their declared types, so the bytes name no class. Both ends run the same
 * jars and nothing is stored, so there are no versions. Paths are made absolute. Thread-safe.
 */
final class Wire {
    /** For records that hold no model. */
    static final Wire PLAIN = new Wire(List.of());

    private final Map<Class<?>, Leaf<?>> leaves = new HashMap<>();

    /** A class that is not taken apart. */
    private record Leaf<T>(Class<T> type, BiConsumer<T, BinaryWriter> writer, Function<BinaryReader, T> reader) {
        void write(Object value, BinaryWriter out) {
            writer.accept(type.cast(value), out);
        }
    }

    /** The parts of a model that mixtures may share, such as codebooks, go only once. */
    private static final Type MIXTURES = componentType(Model.class, "mixtures");

    private Wire(List<Leaf<?>> further) {
        leaves.put(int.class, new Leaf<>(Integer.class, (value, out) -> out.writeInt(value), BinaryReader::readInt));
        leaves.put(long.class, new Leaf<>(Long.class, (value, out) -> out.writeLong(value), BinaryReader::readLong));
        leaves.put(
                double.class,
                new Leaf<>(Double.class, (value, out) -> out.writeDouble(value), BinaryReader::readDouble));
        leaves.put(
                boolean.class,
                new Leaf<>(Boolean.class, (value, out) -> out.writeInt(value ? 1 : 0), in -> in.readInt() != 0));
        Stream.of(List.copyOf(leaves.values()), values(), further)
                .flatMap(List::stream)
                .forEach(leaf -> leaves.put(leaf.type(), leaf));
    }

    /** For any record. A unit model is read by the plugin that wrote it. */
    static Wire using(Services services) {
        return new Wire(List.of(new Leaf<>(
                UnitGraphs.class,
                (units, out) -> UnitModel.writeNamed(units.model(), out),
                in -> new UnitGraphs(UnitModel.readNamed(in, services)))));
    }

    <T> byte[] encode(T value, Class<T> type) {
        BinaryWriter out = new BinaryWriter();
        write(value, type, out);
        return out.toBytes();
    }

    <T> T decode(byte[] bytes, Class<T> type) {
        return type.cast(read(type, new BinaryReader(bytes)));
    }

    private static List<Leaf<?>> values() {
        return List.of(
                new Leaf<>(String.class, (text, out) -> out.writeString(text), BinaryReader::readString),
                new Leaf<>(
                        Path.class,
                        (path, out) -> out.writeString(path.toAbsolutePath().toString()),
                        in -> Path.of(in.readString())),
                new Leaf<>(
                        OptionalInt.class,
                        (value, out) -> out.writeInts(value.stream().toArray()),
                        in -> IntStream.of(in.readInts()).findFirst()),
                new Leaf<>(
                        OptionalDouble.class,
                        (value, out) -> out.writeDoubles(value.stream().toArray()),
                        in -> Arrays.stream(in.readDoubles()).findFirst()),
                new Leaf<>(
                        BitSet.class,
                        (bits, out) -> out.writeBytes(bits.toByteArray()),
                        in -> BitSet.valueOf(in.readBytes())),
                new Leaf<>(
                        Packed.class,
                        (packed, out) -> out.writeBytes(packed.bytes()),
                        in -> new Packed(in.readBytes())),
                new Leaf<>(Moments.class, Moments::write, Moments::read),
                new Leaf<>(Features.class, FeatureBytes::write, FeatureBytes::read),
                new Leaf<>(FrontEnd.Link.class, FrontEnd.Link::write, FrontEnd.Link::read),
                new Leaf<>(Transitions.class, ModelParts::writeTransitions, ModelParts::readTransitions),
                new Leaf<>(Lexicon.class, StoredLexicon::writeAll, in -> StoredLexicon.read(in, "the model")));
    }

    private void write(Object value, Type type, BinaryWriter out) {
        Class<?> raw = classOf(type);
        Leaf<?> leaf = leaves.get(raw);
        if (leaf != null) {
            leaf.write(value, out);
        } else if (type.equals(MIXTURES)) {
            ModelParts.writeMixtures(
                    ((List<?>) value).stream().map(Mixture.class::cast).toList(), out);
        } else if (value instanceof Optional<?> optional) {
            out.writeList(optional.stream().toList(), item -> write(item, argument(type, 0), out));
        } else if (value instanceof Collection<?> items) {
            out.writeList(items, item -> write(item, argument(type, 0), out));
        } else if (value instanceof Map<?, ?> map) {
            out.writeList(map.entrySet(), entry -> {
                write(entry.getKey(), argument(type, 0), out);
                write(entry.getValue(), argument(type, 1), out);
            });
        } else if (raw.isEnum()) {
            out.writeInt(List.of(raw.getEnumConstants()).indexOf(value));
        } else if (raw.isSealed()) {
            List<Class<?>> choices = List.of(raw.getPermittedSubclasses());
            Class<?> chosen = choices.stream()
                    .filter(choice -> choice.isInstance(value))
                    .findFirst()
                    .orElseThrow();
            write(value, chosen, out.writeInt(choices.indexOf(chosen)));
        } else {
            RecordShape.of(raw).forEach(value, (component, its) -> write(component, its, out));
        }
    }

    private Object read(Type type, BinaryReader in) {
        Class<?> raw = classOf(type);
        Leaf<?> leaf = leaves.get(raw);
        if (leaf != null) {
            return leaf.reader().apply(in);
        }
        if (type.equals(MIXTURES)) {
            return ModelParts.readMixtures(in);
        }
        if (raw == Optional.class || raw == List.class || raw == Set.class) {
            List<Object> items = in.readList(() -> read(argument(type, 0), in));
            return raw == Optional.class
                    ? items.stream().findFirst()
                    : raw == Set.class ? new LinkedHashSet<>(items) : items;
        }
        if (raw == Map.class) {
            Map<Object, Object> map = new LinkedHashMap<>();
            for (int left = in.readInt(); left > 0; left--) {
                map.put(read(argument(type, 0), in), read(argument(type, 1), in));
            }
            return map;
        }
        if (raw.isEnum()) {
            return raw.getEnumConstants()[in.readInt()];
        }
        return raw.isSealed()
                ? read(raw.getPermittedSubclasses()[in.readInt()], in)
                : RecordShape.of(raw).make(component -> read(component, in));
    }

    private static Class<?> classOf(Type type) {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    private static Type argument(Type type, int index) {
        return ((ParameterizedType) type).getActualTypeArguments()[index];
    }

    private static Type componentType(Class<?> type, String name) {
        return Stream.of(type.getRecordComponents())
                .filter(component -> component.getName().equals(name))
                .findFirst()
                .orElseThrow()
                .getGenericType();
    }
}
