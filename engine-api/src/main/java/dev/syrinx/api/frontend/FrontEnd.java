package dev.syrinx.api.frontend;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A complete front end as plain data: all that is needed to compute the same features again.
 *
 * @param sampleRate the rate in hertz to which audio is brought first
 */
public record FrontEnd(int sampleRate, List<Link> links) {
    public FrontEnd {
        links = List.copyOf(links);
    }

    /** Reads what {@link #write} wrote. */
    public static FrontEnd read(BinaryReader in) {
        return new FrontEnd(in.readInt(), in.readList(() -> new Link(Spec.parse(in.readString()), in.readBytes())));
    }

    public void write(BinaryWriter out) {
        out.writeInt(sampleRate)
                .writeList(links, link -> out.writeString(link.spec.toString()).writeBytes(link.learned));
    }

    public Chain chain() {
        return new Chain(links.stream().map(Link::spec).toList());
    }

    /** Whether this is the other front end, perhaps with further stages after it. */
    public boolean beginsWith(FrontEnd other) {
        return other.links.size() <= links.size() && first(other.links.size()).equals(other);
    }

    /** The front end of the first so many stages. */
    public FrontEnd first(int stages) {
        return new FrontEnd(sampleRate, links.subList(0, stages));
    }

    /** This front end with one more stage. */
    public FrontEnd then(Link next) {
        return new FrontEnd(
                sampleRate, Stream.concat(links.stream(), Stream.of(next)).toList());
    }

    /** One stage, with every option spelled out, and what it learned. Immutable. */
    public static final class Link {
        private final Spec spec;
        private final byte[] learned;

        public Link(Spec spec, byte[] learned) {
            this.spec = spec;
            this.learned = learned.clone();
        }

        public Spec spec() {
            return spec;
        }

        public byte[] learned() {
            return learned.clone();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Link link && spec.equals(link.spec) && Arrays.equals(learned, link.learned);
        }

        @Override
        public int hashCode() {
            return 31 * spec.hashCode() + Arrays.hashCode(learned);
        }
    }
}
