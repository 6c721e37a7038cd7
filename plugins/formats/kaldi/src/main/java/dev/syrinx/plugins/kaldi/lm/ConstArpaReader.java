package dev.syrinx.plugins.kaldi.lm;

import dev.syrinx.api.format.LanguageModelReader;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.plugins.kaldi.io.MappedBytes;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.pf4j.Extension;

/** Kaldi's {@code G.carpa}. */
@Extension
public final class ConstArpaReader implements LanguageModelReader {
    @Override
    public String name() {
        return "kaldi-carpa";
    }

    @Override
    public String summary() {
        return "Kaldi's G.carpa, mapped.";
    }

    @Override
    public boolean recognises(byte[] head) {
        return new String(head, StandardCharsets.ISO_8859_1).startsWith("\0B<ConstArpaLm> ");
    }

    @Override
    public LanguageModel open(Path file, Optional<Path> words, Reporter reporter) {
        return new ConstArpa(
                new ConstArpaTrie(MappedBytes.open(file)), Labels.find(file, words, Optional.empty(), reporter));
    }
}
