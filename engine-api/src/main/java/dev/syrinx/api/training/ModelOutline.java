package dev.syrinx.api.training;

import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.UsageException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * What is known, before any training, of the model and the data that a stage will get. A trait that is not listed may
 * still hold, so a stage refuses only for those that are.
 *
 * @param model the model itself, if it exists already
 * @param phones those of its lexicon, if they are known
 */
public record ModelOutline(Optional<Model> model, Optional<PhoneSet> phones, Set<Trait> traits) {
    private static final Set<Trait> OF_DATA = Set.of(Trait.NO_LEXICON, Trait.NO_TIME_LABELS);
    private static final Set<Trait> OF_FRONT_END = Set.of(Trait.NO_WARP, Trait.NEW_FRONT_END, Trait.SPEAKER_TRANSFORMS);

    /** What keeps some stage from working. */
    public enum Trait {
        NO_MODEL,
        NO_LEXICON,
        NO_TIME_LABELS,
        /** No stage of the front end can scale frequencies. */
        NO_WARP,
        /** A training stage has extended or adapted the front end. */
        NEW_FRONT_END,
        /** The front end ends in a transform for each speaker. */
        SPEAKER_TRANSFORMS,
        /** The units are phones or words, and cannot cut speech into segments. */
        GIVEN_UNITS,
        /** The model's words are its own units, so it cannot follow a transcript. */
        NO_WORDS,
        ONE_STATE_PHONES,
        /** A phone's states depend on its neighbours. */
        CONTEXTS,
        /** A phone has parallel paths. */
        ALTERNATIVES,
        /** The parallel paths are whole phones. */
        WHOLE_PHONE_ALTERNATIVES,
        /** Beneath any hidden model sequence, a phone is not a plain chain of states. */
        BRANCHES,
        /** A state has several Gaussians. */
        MIXTURES,
        FULL_COVARIANCE,
        SHARED_CODEBOOKS
    }

    public ModelOutline {
        traits = Set.copyOf(traits);
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** The outline of a model that is yet to be trained, with or without a trait. */
    public ModelOutline with(Trait trait, boolean holds) {
        Set<Trait> changed = new HashSet<>(traits);
        changed.remove(trait);
        if (holds) {
            changed.add(trait);
        }
        return new ModelOutline(Optional.empty(), phones, changed);
    }

    /** Returns this outline, or throws a {@link UsageException} with the message if it has the trait. */
    public ModelOutline refuse(Trait trait, String message) {
        if (has(trait)) {
            throw new UsageException(message);
        }
        return this;
    }

    /** Returns this outline, or throws a {@link UsageException} if the model's Gaussians cannot be trained. */
    public ModelOutline requireTrainable() {
        return refuse(
                Trait.SHARED_CODEBOOKS,
                "A model with tied mixtures or several streams cannot be trained, since its states share codebooks."
                        + " Start from another.");
    }

    /** What is left when a stage begins a new model on the same front end, with these phones. */
    public ModelOutline forNewModel(Optional<PhoneSet> newPhones) {
        Set<Trait> kept = new HashSet<>(traits);
        kept.removeIf(trait -> !OF_DATA.contains(trait) && !OF_FRONT_END.contains(trait));
        return new ModelOutline(Optional.empty(), newPhones, kept);
    }

    /** What is left after a stage that may do anything. */
    public ModelOutline unknown() {
        Set<Trait> kept = new HashSet<>(traits);
        kept.retainAll(OF_DATA);
        return new ModelOutline(Optional.empty(), Optional.empty(), kept);
    }
}
