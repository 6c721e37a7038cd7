package dev.syrinx.plugins.lattice;

import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.format.LatticeReader;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
            return new String(in.readNBytes(KaldiBinaryReader.MAGIC.length()), StandardCharsets.ISO_8859_1)
                    .equals(KaldiBinaryReader.MAGIC);
        } catch (IOException | InvalidPathException e) {
            return false;
        }
    }

    /** An entry that cannot be read is skipped, since the others have places of their own. */
    static void read(
            String firstLine,
            TextReader text,
            KaldiConventions conventions,
            Map<String, String> words,
            LatticeReader.Sink sink) {
        for (String line = firstLine; line != null; line = text.nextLine()) {
            Matcher entry = ENTRY.matcher(line);
            if (!entry.matches()) {
                throw text.error("each line must hold a key and a place in an archive, as in: utt1 lat.ark:13");
            }
            List<Lattice> found = new ArrayList<>();
            try (InputStream in = open(entry)) {
                new KaldiBinaryReader(Path.of(entry.group(2)), in, Long.parseLong(entry.group(3)), conventions, words)
                        .readEntry(entry.group(1), found::add);
            } catch (IOException | InvalidPathException e) {
                sink.skip(new Skipped(
                        entry.group(1),
                        String.valueOf(text.error("cannot read " + entry.group(2) + ". Check the path.")
                                .getMessage())));
            } catch (SyrinxException e) {
                sink.skip(new Skipped(entry.group(1), String.valueOf(e.getMessage())));
            }
            found.forEach(sink);
        }
    }

    private static InputStream open(Matcher entry) throws IOException {
        return Channels.newInputStream(
                FileChannel.open(Path.of(entry.group(2))).position(Long.parseLong(entry.group(3))));
    }
}
