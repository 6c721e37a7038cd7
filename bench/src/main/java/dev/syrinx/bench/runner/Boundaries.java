package dev.syrinx.bench.runner;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.api.tool.scoring.Edit;
import dev.syrinx.api.tool.scoring.WordAlignment;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** The phone boundaries that {@code align} finds in CMU ARCTIC, against that corpus's labels. */
final class Boundaries {
    private static final String PAUSE = "PAU";

    private Boundaries() {}

    static List<Trial> trials(Workspace workspace) {
        return List.of(Trial.of("`align` on CMU ARCTIC", Contender.SYRINX, () -> measure(workspace)));
    }

    private static Figures measure(Workspace workspace) throws IOException {
        Path corpus = workspace.data.resolve("corpora/arctic");
        Path folder = workspace.current.file("aligned");
        workspace.current.aligning(corpus, folder).run();
        Map<String, List<Transcript.Word>> labels = workspace.syrinx.readCorpus(corpus).utterances().stream()
                .collect(Collectors.toMap(Utterance::id, Utterance::labels));
        List<Double> offsets = new ArrayList<>();
        for (Transcript found : workspace.syrinx.readTranscripts(folder.resolve("phones.ctm"))) {
            Transcript labelled = new Transcript(found.id(), Objects.requireNonNull(labels.get(found.id())));
            offsets.addAll(offsets(workspace, withPauses(labelled), withPauses(found)));
        }
        return Figures.of(Figure.WITHIN_10_MS, percentWithin(offsets, 0.010))
                .with(Figure.WITHIN_25_MS, percentWithin(offsets, 0.025))
                .with(Figure.WITHIN_50_MS, percentWithin(offsets, 0.050));
    }

    /** How far apart the boundaries lie that have the same two phones in both. */
    private static List<Double> offsets(Workspace workspace, Transcript labelled, Transcript found) {
        WordAlignment alignment = workspace
                .errors(List.of(labelled), List.of(found))
                .utterances()
                .get(0)
                .alignment();
        List<Double> offsets = new ArrayList<>();
        int label = 0;
        int phone = 0;
        Edit before = Edit.INSERTION;
        for (WordAlignment.Operation operation : alignment.operations()) {
            if (before == Edit.CORRECT && operation.edit() == Edit.CORRECT) {
                offsets.add(Math.abs(
                        end(labelled.words().get(label - 1)) - end(found.words().get(phone - 1))));
            }
            before = operation.edit();
            label += before == Edit.INSERTION ? 0 : 1;
            phone += before == Edit.DELETION ? 0 : 1;
        }
        return offsets;
    }

    /** The phones by the dictionary's names, with one pause in each gap and one at the end. */
    private static Transcript withPauses(Transcript timed) {
        List<Transcript.Word> phones = new ArrayList<>();
        double end = 0;
        for (Transcript.Word phone : timed.words()) {
            String name = phone.text().toUpperCase(Locale.ROOT);
            TimeSpan time = phone.time().orElseThrow();
            if (!name.equals(PAUSE)) {
                if (time.startSeconds() > end + 0.001) {
                    phones.add(new Transcript.Word(PAUSE, Optional.of(new TimeSpan(end, time.startSeconds()))));
                }
                phones.add(new Transcript.Word(name.equals("AX") ? "AH" : name, phone.time()));
                end = time.endSeconds();
            }
        }
        phones.add(new Transcript.Word(PAUSE, Optional.empty()));
        return new Transcript(timed.id(), phones);
    }

    private static double end(Transcript.Word phone) {
        return phone.time().orElseThrow().endSeconds();
    }

    private static double percentWithin(List<Double> offsets, double seconds) {
        return 100.0
                * offsets.stream().filter(offset -> offset <= seconds + 1e-9).count()
                / offsets.size();
    }
}
