package dev.syrinx.plugins.kaldi.hmm;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds where words and pauses end in a row of transition ids. It takes Kaldi's usual order, in which a state's loops
 * follow the arc that leaves it. Immutable.
 */
public final class WordBoundaries {
    /** The place of a phone in its word, as {@code word_boundary.int} names it. */
    private enum Place {
        NONWORD,
        BEGIN,
        INTERNAL,
        END,
        SINGLETON
    }

    private final TransitionModel model;

    private final Map<Integer, Place> byPhone = new HashMap<>(Map.of(0, Place.NONWORD));

    /** By transition id. */
    private final Place[] places;

    /** Reads lines with a phone's number and its place. */
    public WordBoundaries(TransitionModel model, Path file, Reporter reporter) {
        this.model = model;

        try (TextReader text = TextReader.open(file, reporter)) {
            for (String line = text.nextLine(); line != null; line = text.nextLine()) {
                List<String> fields = TextReader.fields(line);
                Optional<Place> place = Stream.of(Place.values())
                        .filter(known -> fields.size() == 2 && known.name().equalsIgnoreCase(fields.get(1)))
                        .findFirst();
                if (place.isEmpty() || SymbolTable.label(fields.get(0)) < 0) {
                    throw text.error("each line must hold a phone's number and then nonword, begin, internal, end or"
                            + " singleton. Name Kaldi's word_boundary.int.");
                }
                byPhone.put(SymbolTable.label(fields.get(0)), place.get());
            }
        }
        places = IntStream.range(0, model.size())
                .map(id -> model.transition(id).phone())
                .mapToObj(phone -> Optional.ofNullable(byPhone.get(phone))
                        .orElseThrow(() -> new SyrinxException(file + " lacks the model's phone " + phone
                                + ". Name the word_boundary.int of the model's graph.")))
                .toArray(Place[]::new);
    }

    /** Whether the model has an id. */
    boolean knows(int id) {
        return id > 0 && id < places.length;
    }

    /** Whether an id belongs to a phone outside words. */
    boolean isPause(int id) {
        return places[id] == Place.NONWORD;
    }

    public boolean isPausePhone(int phone) {
        return byPhone.get(phone) == Place.NONWORD;
    }

    boolean loops(int id) {
        return model.transition(id).loops();
    }

    /**
     * The length of the word or pause that some frames begin with; 0 if it may go on.
     *
     * @param mayLoop whether a loop may follow the last frame
     * @throws SyrinxException if the model cannot have made the frames
     */
    int firstLength(int[] frames, boolean mayLoop) {
        TransitionModel.Transition last = model.transition(0);
        boolean ended = false;
        for (int frame = 0; frame < frames.length; frame++) {
            TransitionModel.Transition next = model.transition(frames[frame]);
            Place place = places[frames[frame]];
            boolean fits;
            if (next.loops()) {
                fits = next.tiedState() == last.tiedState();
            } else if (ended) {
                return frame;
            } else if (frame == 0 || last.exits()) {
                fits = (frame > 0) == (place == Place.INTERNAL || place == Place.END);
            } else {
                fits = next.phone() == last.phone();
            }
            if (!fits) {
                throw new SyrinxException("its phones do not make words");
            }
            last = next.loops() ? last : next;
            ended = last.exits() && place != Place.BEGIN && place != Place.INTERNAL;
        }
        return ended && !mayLoop ? frames.length : 0;
    }
}
