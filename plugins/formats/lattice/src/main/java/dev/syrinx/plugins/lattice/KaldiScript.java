package dev.syrinx.plugins.lattice;

import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.fst.FstHeader;
import dev.syrinx.plugins.kaldi.fst.LatticeArchive;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A list of lattices in binary archives, with lines such as {@code utt1 lat.ark:13}. */
final class KaldiScript {
    private static final Pattern ENTRY = Pattern.compile("(\\S++)\\s++(.+):(\\d{1,18})");

    private KaldiScript() {}

    /** A list of features has the same lines, so the first entry is looked at. */
    static boolean recognises(String firstLine) {
        Matcher entry = ENTRY.matcher(firstLine);
        try (InputStream in = entry.matches() && Files.isRegularFile(Path.of(entry.group(2)))
                ? open(entry)
                : InputStream.nullInputStream()) {
            return FstHeader.beginsAt(in.readNBytes(Integer.BYTES), 0);
        } catch (IOException | InvalidPathException e) {
            return false;
        }
    }

    /** An entry that cannot be read is skipped, since the others have places of their own. */
    static void read(String firstLine, TextReader text, KaldiEntries sink) {
        for (String line = firstLine; line != null; line = text.nextLine()) {
            Matcher entry = ENTRY.matcher(line);
            if (!entry.matches()) {
                throw text.error("each line must hold a key and a place in an archive, as in: utt1 lat.ark:13");
            }

            try (InputStream in = open(entry)) {
                Path file = Path.of(entry.group(2));
                sink.read(entry.group(1), new LatticeArchive(file, in, Long.parseLong(entry.group(3))), file);
            } catch (IOException | InvalidPathException e) {
                sink.skip(new Skipped(
                        entry.group(1),
                        String.valueOf(text.error("cannot read " + entry.group(2) + ". Check the path.")
                                .getMessage())));
            } catch (SyrinxException e) {
                sink.skip(new Skipped(entry.group(1), String.valueOf(e.getMessage())));
            }
        }
    }

    private static InputStream open(Matcher entry) throws IOException {
        return Channels.newInputStream(
                FileChannel.open(Path.of(entry.group(2))).position(Long.parseLong(entry.group(3))));
    }
}
