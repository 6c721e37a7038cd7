package dev.syrinx.plugins.triphone;

import dev.syrinx.api.alignment.Alignment;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.pass.Example;
import dev.syrinx.api.pass.Tally;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Moments;
import dev.syrinx.api.unit.PhoneContext;
import dev.syrinx.api.unit.WordPosition;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The frames that the best alignments gave to each node of each phone in each context. */
public final class ContextMoments implements Tally<ContextMoments> {
    private static final Comparator<Key> ORDER = Comparator.comparingInt(Key::node)
            .thenComparingInt(key -> key.context().phone())
            .thenComparingInt(key -> key.context().left())
            .thenComparingInt(key -> key.context().right())
            .thenComparing(key -> key.context().position());

    private final SortedMap<Key, Moments> moments = new TreeMap<>(ORDER);

    private record Key(PhoneContext context, int node) {}

    /** The frames of one context. */
    record Sample(PhoneContext context, Moments moments) {}

    ContextMoments() {}

    @Override
    public void add(Example example) {
        Alignment alignment = example.align();
        Features features = example.features();
        for (Alignment.Phone phone : alignment.phones()) {
            for (int frame = phone.startFrame(); frame < phone.endFrame(); frame++) {
                if (!features.timeline().isMute(frame)) {
                    moments.computeIfAbsent(
                                    new Key(phone.context(), alignment.node(frame)),
                                    key -> new Moments(features.dimension()))
                            .add(features, frame);
                }
            }
        }
    }

    @Override
    public void merge(ContextMoments other) {
        other.moments.forEach((key, theirs) -> {
            Moments ours = moments.putIfAbsent(key, theirs);
            if (ours != null) {
                ours.add(theirs, 1);
            }
        });
    }

    @Override
    public void write(BinaryWriter out) {
        out.writeList(moments.entrySet(), entry -> {
            PhoneContext context = entry.getKey().context();
            out.writeInt(context.left()).writeInt(context.phone()).writeInt(context.right());
            out.writeInt(WordPositions.code(context.position()))
                    .writeInt(entry.getKey().node());
            entry.getValue().write(out);
        });
    }

    @Override
    public void read(BinaryReader in) {
        for (int left = in.readInt(); left > 0; left--) {
            PhoneContext context =
                    new PhoneContext(in.readInt(), in.readInt(), in.readInt(), WordPositions.decode(in.readInt()));
            moments.put(new Key(context, in.readInt()), Moments.read(in));
        }
    }

    /** The contexts that were seen at one node of a phone. */
    List<Sample> samples(int phone, int node) {
        return moments.subMap(before(phone, node), before(phone + 1, node)).entrySet().stream()
                .map(entry -> new Sample(entry.getKey().context(), entry.getValue()))
                .toList();
    }

    private static Key before(int phone, int node) {
        return new Key(new PhoneContext(-1, phone, -1, WordPosition.ONLY), node);
    }
}
