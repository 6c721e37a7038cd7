package dev.syrinx.api.signal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What has been learned about whoever spoke an utterance, such as normalisation statistics. An utterance whose speaker
 * is not known gets a speaker of its own. Immutable.
 */
public final class Speaker {
    /** A speaker about whom nothing has been learned. */
    public static final Speaker UNADAPTED = new Speaker(Map.of());

    private final Map<Trait<?>, Object> traits;

    private Speaker(Map<Trait<?>, Object> traits) {
        this.traits = traits;
    }

    public <T> Optional<T> get(Trait<T> trait) {
        return Optional.ofNullable(traits.get(trait)).map(trait.type::cast);
    }

    /** A copy that also has the given immutable value. */
    public <T> Speaker with(Trait<T> trait, T value) {
        Map<Trait<?>, Object> changed = new HashMap<>(traits);
        changed.put(trait, value);
        return new Speaker(changed);
    }

    /**
     * The key to one thing known about a speaker. Keys are equal only to themselves, so whoever creates one decides who
     * shares it.
     *
     * @param <T> the type of the value
     */
    public static final class Trait<T> {
        private final Class<T> type;

        public Trait(Class<T> type) {
            this.type = type;
        }
    }
}
