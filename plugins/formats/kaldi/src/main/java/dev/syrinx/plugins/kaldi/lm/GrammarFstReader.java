package dev.syrinx.plugins.kaldi.lm;

import dev.syrinx.api.format.LanguageModelReader;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.plugins.kaldi.fst.Fst;
import dev.syrinx.plugins.kaldi.fst.FstHeader;
import java.nio.file.Path;
import java.util.Optional;
import org.pf4j.Extension;

/** Kaldi's {@code G.fst}, or any FST whose output labels are words. */
@Extension
public final class GrammarFstReader implements LanguageModelReader {
    @Override
    public String name() {
        return "kaldi-fst";
    }

    @Override
    public String summary() {
        return "Kaldi's G.fst, mapped. A sentence has the score of its best path, which may back off anywhere.";
    }

    @Override
    public boolean recognises(byte[] head) {
        return FstHeader.beginsAt(head, 0);
    }

    @Override
    public LanguageModel open(Path file, Optional<Path> words, Reporter reporter) {
        Fst fst = Fst.open(file);
        return new GrammarFst(new WordAcceptor(fst, Labels.find(file, words, fst.words(), reporter)));
    }
}
