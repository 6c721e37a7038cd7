package dev.syrinx.api.training;

import dev.syrinx.api.alignment.StateTrack;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.pass.Example;
import dev.syrinx.api.pass.Tally;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The best alignment of each utterance. */
public final class StateTracks implements Tally<StateTracks> {
    private final SortedMap<String, StateTrack> byId = new TreeMap<>();

    @Override
    public void add(Example example) {
        byId.put(
                example.utterance().id(),
                StateTrack.of(example.align(), example.features().timeline()));
    }

    @Override
    public void merge(StateTracks other) {
        byId.putAll(other.byId);
    }

    @Override
    public void write(BinaryWriter out) {
        out.writeMap(byId, track -> track.write(out));
    }

    @Override
    public void read(BinaryReader in) {
        byId.putAll(in.readMap(() -> StateTrack.read(in)));
    }

    /** By utterance id. */
    public Map<String, StateTrack> byId() {
        return Collections.unmodifiableMap(byId);
    }

    /** Returns the tracks as a {@link Bootstrap}, given the model that aligned them. */
    public Bootstrap toBootstrap(Model model) {
        return new Bootstrap.Held(model.lexicon().phones(), model.states(), byId);
    }
}
