package dev.syrinx.api;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Weights;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Lattices or N-best lists to read, and any weights that are to replace the ones recorded in them.
 *
 * @param paths files, or folders of them, in any mix of formats, gzipped or not
 * @param readers options for formats, such as {@code kaldi:words=words.txt}; a file's content decides its format
 */
public record LatticeFiles(
        List<Path> paths, List<Spec> readers, Map<Column, Double> scales, OptionalDouble wordPenalty) {
    public LatticeFiles {
        paths = List.copyOf(paths);
        readers = List.copyOf(readers);
        scales = Map.copyOf(scales);
    }

    public static LatticeFiles of(Path... paths) {
        return new LatticeFiles(List.of(paths), List.of(), Map.of(), OptionalDouble.empty());
    }

    public LatticeFiles withPaths(List<Path> others) {
        return new LatticeFiles(others, readers, scales, wordPenalty);
    }

    public LatticeFiles withReader(Spec reader) {
        return new LatticeFiles(
                paths, Stream.concat(readers.stream(), Stream.of(reader)).toList(), scales, wordPenalty);
    }

    public LatticeFiles withScale(Column column, double scale) {
        Map<Column, Double> changed = new HashMap<>(scales);
        changed.put(column, scale);
        return new LatticeFiles(paths, readers, changed, wordPenalty);
    }

    public LatticeFiles withWordPenalty(double penalty) {
        return new LatticeFiles(paths, readers, scales, OptionalDouble.of(penalty));
    }

    /** The weights that a lattice gets, given the ones recorded in it. */
    public Weights weights(Weights recorded) {
        Map<Column, Double> joined = new HashMap<>(recorded.scales());
        joined.putAll(scales);
        return new Weights(joined, wordPenalty.orElse(recorded.wordPenalty()));
    }
}
