package dev.syrinx.api.engine;

import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.io.Codec;
import dev.syrinx.api.job.Codecs;
import dev.syrinx.api.lattice.Column;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What one pass over some files of lattices found.
 *
 * @param origins the file of each lattice, by id
 * @param unread the ids that the names of wholly unreadable files suggest
 * @param used how many results reached the sink
 */
public record LatticePass(
        Map<String, Path> origins, Set<String> unread, Set<Column> columns, int used, List<Skipped> skipped) {
    public LatticePass {
        origins = Map.copyOf(origins);
        unread = Set.copyOf(unread);
        columns = Set.copyOf(columns);
        skipped = List.copyOf(skipped);
    }

    /** Sends the result of a partition back from a worker. */
    public static Codec<LatticePass> codec() {
        return Codec.of(
                (part, out) -> out.write(Codec.PATH.byName(), part.origins)
                        .write(Codec.STRING.set(), part.unread)
                        .write(PlanCodecs.COLUMN.set(), part.columns)
                        .writeInt(part.used)
                        .write(Codecs.SKIPPED.list(), part.skipped),
                in -> new LatticePass(
                        in.read(Codec.PATH.byName()),
                        in.read(Codec.STRING.set()),
                        in.read(PlanCodecs.COLUMN.set()),
                        in.readInt(),
                        in.read(Codecs.SKIPPED.list())));
    }
}
