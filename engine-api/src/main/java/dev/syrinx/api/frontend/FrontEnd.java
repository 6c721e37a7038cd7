package dev.syrinx.api.frontend;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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

    /** Leaves out what was adapted to speakers. */
    public void write(BinaryWriter out) {
        out.writeInt(sampleRate)
                .writeList(
                        unadapted().links,
                        link -> out.writeString(link.spec.toString()).writeBytes(link.learned));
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

    /** What the speaker with this {@linkplain Utterance#speakerKey key} gets. */
    public FrontEnd forSpeaker(String speaker) {
        return new FrontEnd(
                sampleRate, links.stream().map(link -> link.forSpeaker(speaker)).toList());
    }

    /** The adapters that gave stages their versions for speakers. */
    public List<Spec> adapters() {
        return links.stream()
                .flatMap(link -> link.versions.stream())
                .map(Versions::adapter)
                .distinct()
                .toList();
    }

    /** The front end as it was before them. */
    public FrontEnd unadapted() {
        return new FrontEnd(
                sampleRate,
                links.stream()
                        .filter(link -> link.versions.filter(Versions::added).isEmpty())
                        .map(link -> new Link(link.spec, link.learned))
                        .toList());
    }

    /** This front end, with the stages that an adapter changed or added for some speakers as their versions. */
    public FrontEnd adaptedBy(Spec adapter, Map<String, FrontEnd> speakers) {
        List<Link> merged = new ArrayList<>();
        int stages =
                speakers.values().stream().mapToInt(own -> own.links.size()).reduce(links.size(), Math::max);
        for (int stage = 0; stage < stages; stage++) {
            Map<String, Link> changed = new HashMap<>();
            for (Map.Entry<String, FrontEnd> entry : speakers.entrySet()) {
                List<Link> own = entry.getValue().links;
                if (stage < own.size()
                        && (stage >= links.size()
                                || !own.get(stage).equals(links.get(stage).forSpeaker(entry.getKey())))) {
                    changed.put(entry.getKey(), own.get(stage));
                }
            }
            if (stage >= links.size()) {
                merged.add(Link.added(adapter, changed));
            } else {
                merged.add(
                        changed.isEmpty() ? links.get(stage) : links.get(stage).withVersions(adapter, changed));
            }
        }
        if (!speakers.isEmpty() && merged.equals(links) && !adapters().contains(adapter)) {
            // No speaker needed a change. New speakers may, so the adapter must still be known.
            merged.set(0, links.get(0).withVersions(adapter, Map.of()));
        }
        return new FrontEnd(sampleRate, merged);
    }

    /** A stage as an adapter left it for each speaker, and whether the stage is there only for that. */
    private record Versions(Spec adapter, Map<String, Link> bySpeaker, boolean added) {
        static Versions read(BinaryReader in) {
            Map<String, Link> bySpeaker = new HashMap<>();
            for (int left = in.readInt(); left > 0; left--) {
                bySpeaker.put(in.readString(), Link.read(in));
            }
            return new Versions(Spec.parse(in.readString()), bySpeaker, in.readInt() != 0);
        }

        void write(BinaryWriter out) {
            out.writeList(bySpeaker.entrySet(), own -> own.getValue().write(out.writeString(own.getKey())));
            out.writeString(adapter.toString()).writeInt(added ? 1 : 0);
        }
    }

    /**
     * One stage, with every option spelled out, and what it learned. During adaptive training it may also have a
     * version for each speaker. Immutable.
     */
    public static final class Link {
        private final Spec spec;
        private final byte[] learned;
        private final Optional<Versions> versions;

        public Link(Spec spec, byte[] learned) {
            this(spec, learned.clone(), Optional.empty());
        }

        private Link(Spec spec, byte[] learned, Optional<Versions> versions) {
            this.spec = spec;
            this.learned = learned;
            this.versions = versions;
        }

        /** Reads what {@link #write} wrote. */
        public static Link read(BinaryReader in) {
            return new Link(
                    Spec.parse(in.readString()),
                    in.readBytes(),
                    in.readList(() -> Versions.read(in)).stream().findFirst());
        }

        /** Includes the versions for speakers. */
        public void write(BinaryWriter out) {
            out.writeString(spec.toString())
                    .writeBytes(learned)
                    .writeList(versions.stream().toList(), all -> all.write(out));
        }

        private static Link added(Spec adapter, Map<String, Link> bySpeaker) {
            Spec spec = new TreeMap<>(bySpeaker).firstEntry().getValue().spec;
            return new Link(spec, new byte[0], Optional.of(new Versions(adapter, bySpeaker, true)));
        }

        public Spec spec() {
            return spec;
        }

        public byte[] learned() {
            return learned.clone();
        }

        /** The version for the speaker with this {@linkplain Utterance#speakerKey key}, or else the common one. */
        public Link forSpeaker(String speaker) {
            return versions.isEmpty()
                    ? this
                    : versions.get().bySpeaker().getOrDefault(speaker, new Link(spec, learned));
        }

        private Link withVersions(Spec adapter, Map<String, Link> changed) {
            Map<String, Link> all =
                    new HashMap<>(versions.map(Versions::bySpeaker).orElse(Map.of()));
            all.putAll(changed);
            boolean added = versions.filter(Versions::added).isPresent();
            return new Link(spec, learned, Optional.of(new Versions(adapter, all, added)));
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Link link
                    && spec.equals(link.spec)
                    && Arrays.equals(learned, link.learned)
                    && versions.equals(link.versions);
        }

        @Override
        public int hashCode() {
            return 31 * spec.hashCode() + Arrays.hashCode(learned);
        }
    }
}
