package dev.syrinx.plugins.lattice;

import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.LatticeReader;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.fst.LatticeArchive;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** Reads Kaldi's archives of compact and plain lattices, and splits those in text at their keys. */
@Extension
public final class KaldiReader implements LatticeReader {
    private static final Pattern WEIGHTED_LINE =
            Pattern.compile("\\d++(\\s++\\S++){0,3}\\s++[-+.\\deE]++,[-+.\\deE]++(,[\\d_]*+)?");
    private static final Pattern BARE_ARC = Pattern.compile("0(\\s++\\d++){2,3}");

    @Override
    public String name() {
        return "kaldi";
    }

    @Override
    public String summary() {
        return "Kaldi's lattices in an archive, binary or text, or listed in an .scp file.";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(KaldiConventions.OPTIONS.stream(), KaldiWordTimes.OPTIONS.stream())
                .toList();
    }

    @Override
    public boolean recognises(List<String> firstLines) {
        return (!firstLines.isEmpty() && KaldiScript.recognises(firstLines.get(0)))
                || (firstLines.size() > 1
                        && TextReader.fields(firstLines.get(0)).size() <= 2
                        && (BARE_ARC.matcher(firstLines.get(1)).matches()
                                || firstLines.stream()
                                        .anyMatch(line ->
                                                WEIGHTED_LINE.matcher(line).matches())));
    }

    @Override
    public void read(Options options, TextReader text, Services services, Sink sink) {
        try (KaldiEntries entries = new KaldiEntries(options, text.file(), false, services.reporter(), sink)) {
            String first = text.nextUntrimmedLine();
            if (first == null) {
                throw text.error("the file is empty. Check the path.");
            }
            if (KaldiScript.recognises(TextReader.trim(first))) {
                KaldiScript.read(TextReader.trim(first), text, entries);
                return;
            }
            Archive archive = new Archive(text, services.reporter(), entries);
            for (String line = first; line != null; line = text.nextUntrimmedLine()) {
                archive.accept(TextReader.fields(TextReader.trim(line)), line.endsWith(" "));
            }
            archive.finish();
        }
    }

    @Override
    public boolean recognisesBinary(byte[] head) {
        return LatticeArchive.recognises(head);
    }

    @Override
    public void readBinary(Options options, Path file, InputStream bytes, Services services, Sink sink) {
        try (KaldiEntries entries = new KaldiEntries(options, file, true, services.reporter(), sink)) {
            LatticeArchive archive = new LatticeArchive(file, bytes, 0);
            for (Optional<String> key = archive.nextKey(); key.isPresent(); key = archive.nextKey()) {
                entries.read(key.get(), archive, file);
            }
        }
    }

    /** Splits an archive at its keys. */
    private static final class Archive {
        private final TextReader text;
        private final KaldiEntries sink;
        private final Reporter reporter;
        /** The error in the current lattice, if any. Its remaining lines are then skipped. */
        private @Nullable SyrinxException fault;

        private @Nullable KaldiLattice lattice;
        /**
         * A lone number after a blank line. It is a final state only if the lattice can still use one, and state 0 does
         * not follow.
         */
        private @Nullable String ambiguousLine;

        private int previousLine;

        /** Kaldi puts a space after each key, and then ends the lattice with a blank line. */
        private boolean spaceAfterKey;

        private boolean spaceAfterAmbiguous;

        Archive(TextReader text, Reporter reporter, KaldiEntries sink) {
            this.text = text;
            this.sink = sink;
            this.reporter = reporter;
        }

        void accept(List<String> fields, boolean endsInSpace) {
            resolveAmbiguousLine(fields.get(0).equals("0"));
            boolean afterBlank = text.lineNumber() > previousLine + 1;
            previousLine = text.lineNumber();
            if (lattice == null || Decimals.index(fields.get(0)) < 0) {
                if (fields.size() > 2) {
                    throw text.error("this is neither a key nor an arc. An archive has the utterance's id on a line,"
                            + " then lines such as: 0 1 word graph-cost,acoustic-cost,transition-ids");
                }
                begin(String.join("_", fields), endsInSpace);
            } else if (afterBlank && fields.size() == 1) {
                ambiguousLine = fields.get(0);
                spaceAfterAmbiguous = endsInSpace;
            } else {
                add(lattice, fields);
            }
        }

        void finish() {
            resolveAmbiguousLine(false);
            if (lattice != null && spaceAfterKey && text.lineNumber() == previousLine) {
                if (lattice.isComplete()) {
                    reporter.warn(text.file() + " lacks the blank line that ends the lattice '" + lattice.id()
                            + "', so that may be cut short.");
                } else {
                    fault = text.error("the lattice '" + lattice.id() + "' is cut short. Copy the file again.");
                }
            }
            deliver();
        }

        private void resolveAmbiguousLine(boolean startFollows) {
            if (ambiguousLine != null && lattice != null) {
                if (startFollows
                        || lattice.isEmpty()
                        || lattice.isComplete()
                        || Decimals.index(ambiguousLine) > lattice.highestState()) {
                    begin(ambiguousLine, spaceAfterAmbiguous);
                } else {
                    add(lattice, List.of(ambiguousLine));
                }
            }
            ambiguousLine = null;
        }

        private void begin(String id, boolean spaced) {
            deliver();
            spaceAfterKey = spaced;
            lattice = new KaldiLattice(id, text, sink.newGraph(id));
        }

        private void add(KaldiLattice current, List<String> fields) {
            try {
                if (fault == null) {
                    current.add(fields);
                }
            } catch (SyrinxException e) {
                fault = e;
            }
        }

        private void deliver() {
            if (lattice == null) {
                return;
            }
            Lattice built = null;
            if (fault == null && lattice.isEmpty()) {
                fault = new SyrinxException(text.file() + ": the lattice '" + lattice.id() + "' is empty.");
            }
            try {
                built = fault == null ? lattice.build() : null;
            } catch (SyrinxException e) {
                fault = e;
            }
            if (built != null) {
                sink.accept(built);
            } else if (fault != null) {
                sink.skip(new Skipped(lattice.id(), String.valueOf(fault.getMessage())));
            }
            fault = null;
        }
    }
}
