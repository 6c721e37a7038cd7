package dev.syrinx.plugins.experiments.file;

import dev.syrinx.api.Settings;
import dev.syrinx.api.tool.scoring.PhoneMap;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * An experiment file, checked and with its paths resolved.
 *
 * @param text the file as it was read
 * @param axes the keys of its grid, in order
 * @param groups the cells that are also combined
 */
public record Experiment(
        String name,
        String text,
        List<String> notes,
        Data data,
        List<String> axes,
        List<Cell> cells,
        List<CellGroup> groups) {
    /** The number of folds that leaves out one speaker at a time. */
    public static final int EACH_SPEAKER = Integer.MAX_VALUE;

    /** False if each cell chooses one of some equally likely words, which no weight can change. */
    public boolean needsWeights() {
        return !cells.stream()
                .allMatch(cell -> cell.languageModel().name().equals("one-word")
                        && cell.rescorers().isEmpty());
    }

    /**
     * The {@code [corpus]} table.
     *
     * @param tests none if there are folds
     * @param letters whether letters are the phones, in place of a lexicon
     * @param language as in {@link Settings#language}
     * @param lmText none for the training transcripts
     * @param folds into how many parts the speakers of {@code train} are divided; 0 for a fixed split
     * @param phoneMap how phones are folded, if errors are counted in phones
     * @param isolated the words that are cut out of their sentences to be the utterances; none to keep those whole
     * @param perSpeaker whether each speaker is tested with a system of their own
     * @param examples the most training utterances with the same speaker and words
     */
    public record Data(
            Path train,
            Optional<Path> dev,
            List<Path> tests,
            Optional<Path> lexicon,
            boolean letters,
            Optional<Locale> language,
            List<Path> lmText,
            int folds,
            boolean phones,
            Optional<PhoneMap> phoneMap,
            List<String> isolated,
            boolean perSpeaker,
            int examples) {}
}
