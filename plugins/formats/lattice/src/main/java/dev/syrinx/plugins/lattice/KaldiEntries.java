package dev.syrinx.plugins.lattice;

import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.format.LatticeReader;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.fst.LatticeArchive;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.nio.file.Path;
import java.util.Optional;

/** Makes lattices of the entries of one archive or list, and hands them on. It is closed after the last. */
final class KaldiEntries implements LatticeReader.Sink, AutoCloseable {
    private final KaldiConventions conventions;
    private final Optional<SymbolTable> words;
    private final KaldiWordTimes wordTimes;
    private final LatticeReader.Sink sink;

    KaldiEntries(Options options, Path file, boolean binary, Reporter reporter, LatticeReader.Sink sink) {
        this.sink = sink;
        conventions = KaldiConventions.forReading(options, file, binary, reporter);
        words = conventions.readWords(reporter);
        wordTimes = new KaldiWordTimes(options, file, binary, conventions, reporter);
    }

    KaldiGraph newGraph(String id) {
        return new KaldiGraph(id, conventions, words);
    }

    /** Reads the lattice that comes next in a binary archive. Only damage is thrown, since it hides the next entry. */
    void read(String id, LatticeArchive archive, Path file) {
        KaldiGraph graph = newGraph(id);
        int start = archive.read(id, graph);
        Optional<String> fault = graph.unknownLabel()
                .or(() -> Optional.of("the lattice '" + id + "' is empty.")
                        .filter(empty -> start < 0 || !graph.hasFinalState()));
        if (fault.isPresent()) {
            skip(new Skipped(id, file + ": " + fault.get()));
            return;
        }
        Lattice lattice;
        try {
            lattice = graph.build(start, file);
        } catch (SyrinxException e) {
            skip(new Skipped(id, String.valueOf(e.getMessage())));
            return;
        }
        accept(lattice);
    }

    @Override
    public void accept(Lattice lattice) {
        sink.accept(wordTimes.align(lattice));
    }

    @Override
    public void skip(Skipped lattice) {
        sink.skip(lattice);
    }

    @Override
    public void close() {
        wordTimes.warnOfFailures();
    }
}
