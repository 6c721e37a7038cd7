package dev.syrinx.core.run.cluster;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Takes records of one class apart, and puts them together. Thread-safe. */
final class RecordShape {
    private static final ClassValue<RecordShape> SHAPES = new ClassValue<>() {
        @Override
        protected RecordShape computeValue(Class<?> type) {
            return new RecordShape(type);
        }
    };

    private final List<RecordComponent> components;
    private final Constructor<?> constructor;

    private RecordShape(Class<?> type) {
        if (!type.isRecord()) {
            throw new IllegalArgumentException(type + " cannot be sent to a cluster");
        }
        components = List.of(type.getRecordComponents());
        components.forEach(component -> component.getAccessor().setAccessible(true));
        constructor = attempt(() -> type.getDeclaredConstructor(
                components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new)));
        constructor.setAccessible(true);
    }

    static RecordShape of(Class<?> type) {
        return SHAPES.get(type);
    }

    /** Shows each component with its declared type. */
    void forEach(Object value, BiConsumer<Object, Type> visitor) {
        for (RecordComponent component : components) {
            visitor.accept(attempt(() -> component.getAccessor().invoke(value)), component.getGenericType());
        }
    }

    /** Asks for each component in turn, by its declared type. */
    Object make(Function<Type, Object> source) {
        Object[] values = new Object[components.size()];
        Arrays.setAll(values, index -> source.apply(components.get(index).getGenericType()));
        return attempt(() -> constructor.newInstance(values));
    }

    private static <T> T attempt(Reflection<T> step) {
        try {
            return step.run();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("A record refuses what it was made of", e);
        }
    }

    private interface Reflection<T> {
        T run() throws ReflectiveOperationException;
    }
}
