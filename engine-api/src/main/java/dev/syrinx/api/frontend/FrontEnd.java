package dev.syrinx.api.frontend;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Spec;
import java.util.Arrays;
import java.util.List;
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

    public Chain chain() {
        return new Chain(links.stream().map(Link::spec).toList());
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
