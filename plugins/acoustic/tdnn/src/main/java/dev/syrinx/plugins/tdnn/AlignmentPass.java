package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.alignment.StateTrack;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.pass.Example;
import dev.syrinx.api.pass.Pass;
import dev.syrinx.api.pass.Tally;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.pf4j.Extension;

/** Aligns each utterance. */
@Extension
public final class AlignmentPass implements Pass<AlignmentPass.Tracks> {
    static final String NAME = "tdnn-alignments";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Finds the states that a network is to learn.";
    }

    @Override
    public Supplier<Tracks> prepare(Options options, Model model, Services services) {
        return () -> new Tracks(new HashMap<>());
    }

    /** The alignments, by utterance id. */
    public record Tracks(Map<String, StateTrack> byId) implements Tally<Tracks> {
        @Override
        public void add(Example example) {
            byId.put(
                    example.utterance().id(),
                    StateTrack.of(example.align(), example.features().timeline()));
        }

        @Override
        public void merge(Tracks other) {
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
    }
}
