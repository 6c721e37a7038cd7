package dev.syrinx.plugins.transcription.align;

import dev.syrinx.api.alignment.Trust;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.CorpusFeatures;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.Codec;
import dev.syrinx.api.job.AllSkippedException;
import dev.syrinx.api.job.Job;
import dev.syrinx.api.job.Partition;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.tool.text.Readings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Lets a model choose among the readings of transcripts. The result has the words of each utterance that could be
 * aligned, by id.
 */
record ReadingsJob(Engine engine, Model model, Map<String, List<Readings>> transcripts)
        implements Job<Map<String, List<String>>> {
    private static final Codec<Map<String, List<Readings>>> TRANSCRIPTS =
            Codec.STRING.list().list().as(Readings::new, Readings::all).list().byName();

    static ReadingsJob read(BinaryReader in, Engine engine) {
        return new ReadingsJob(engine, in.read(engine.modelCodec()), in.read(TRANSCRIPTS));
    }

    @Override
    public Map<String, List<String>> run(Partition partition) {
        // Whatever uses the words reports the utterances that fail.
        Skips skips = new Skips(Reporter.SILENT);
        Map<String, List<String>> chosen = new ConcurrentHashMap<>();
        RecordingAligner aligner = new RecordingAligner(engine, model, transcripts.values(), List.of(), Trust.BLIND);
        try (CorpusFeatures set = engine.frontEnds().apply(model.frontEnd(), partition.corpus(), skips)) {
            List<Utterance> open = set.utterances().stream()
                    .filter(u -> transcripts.containsKey(u.id()))
                    .toList();
            new WorkerThreads(engine.settings().threads()).forEach(open.size(), index -> {
                Utterance utterance = open.get(index);
                List<Readings> parts = Objects.requireNonNull(transcripts.get(utterance.id()));
                skips.attempt(
                                utterance.id(),
                                () -> aligner.align(utterance, parts, set, frames -> {})
                                        .words())
                        .ifPresent(words -> chosen.put(utterance.id(), words));
            });
        } catch (AllSkippedException e) {
            return Map.of();
        }
        return chosen;
    }

    @Override
    public String title() {
        return "Choosing readings";
    }

    @Override
    public String reader() {
        return AlignmentJobReader.NAME;
    }

    @Override
    public void write(BinaryWriter out) {
        out.writeString(AlignmentJobReader.READINGS)
                .write(engine.modelCodec(), model)
                .write(TRANSCRIPTS, transcripts);
    }

    @Override
    public Codec<Map<String, List<String>>> resultCodec() {
        return Codec.STRING.list().byName();
    }
}
