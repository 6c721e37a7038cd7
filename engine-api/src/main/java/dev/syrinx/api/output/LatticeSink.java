package dev.syrinx.api.output;

import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.Codec;
import dev.syrinx.api.job.Codecs;
import dev.syrinx.api.lattice.Lattice;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Where a job's lattices go. Only a {@link LatticeFolder} and {@link LatticeFolder#DISCARD} can be sent to a worker.
 */
public record LatticeSink(Consumer<Lattice> consumer) {
    /** Opens, on a worker, what {@link #write} wrote. */
    public static LatticeSink read(BinaryReader in, Services services) {
        return new LatticeSink(in
                .readList(() ->
                        new LatticeFolder.Address(in.read(Codec.PATH), in.read(Codecs.SPEC), in.read(Codec.BOOLEAN)))
                .stream()
                .findFirst()
                .map(address -> address.open(services))
                .orElse(LatticeFolder.DISCARD));
    }

    /** Whether a worker can write the lattices itself. */
    public boolean canBeSent() {
        return address().isPresent() || consumer.equals(LatticeFolder.DISCARD);
    }

    /** Writes a sink that {@link #canBeSent}. */
    public void write(BinaryWriter out) {
        out.writeList(
                address().stream().toList(),
                address -> out.write(Codec.PATH, address.folder())
                        .write(Codecs.SPEC, address.format())
                        .write(Codec.BOOLEAN, address.gzipped()));
    }

    /** The folder that it writes in, if it is one. */
    public Optional<Path> folder() {
        return address().map(LatticeFolder.Address::folder);
    }

    /** Tells the folder which lattices the job wrote, in whatever process. */
    public void noteWritten(List<Transcript> all, List<Skipped> skipped) {
        if (consumer instanceof LatticeFolder folder) {
            Set<String> without = skipped.stream().map(Skipped::id).collect(Collectors.toSet());
            all.stream().map(Transcript::id).filter(id -> !without.contains(id)).forEach(folder::noteWritten);
        }
    }

    private Optional<LatticeFolder.Address> address() {
        return consumer instanceof LatticeFolder folder ? Optional.of(folder.address()) : Optional.empty();
    }
}
