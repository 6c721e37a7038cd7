package dev.syrinx.plugins.transcription.align;

import dev.syrinx.api.alignment.Alignment;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.CorpusFeatures;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.ForcedAligner;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.Codec;
import dev.syrinx.api.job.AllSkippedException;
import dev.syrinx.api.job.Codecs;
import dev.syrinx.api.job.Dataset;
import dev.syrinx.api.job.Job;
import dev.syrinx.api.job.Partition;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.model.AcousticScores;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.signal.Timeline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Turns transcripts of words into the phones that were said, by letting a model choose among the pronunciations. */
public record PhonesJob(Engine engine, Model model) implements Job<PhonesJob.Phones> {
    record Phones(List<Transcript> transcripts, List<Skipped> skipped) {}

    /** Runs on a corpus, and returns the transcripts in order of id. */
    public List<Transcript> transcribe(Corpus corpus) {
        Skips skips = new Skips(engine.settings().reporter());
        skips.addGaps(corpus);
        List<Transcript> transcripts = new ArrayList<>();
        try (Dataset dataset = engine.scheduler().distribute(corpus)) {
            for (Phones part : dataset.run(this, engine.settings().reporter())) {
                transcripts.addAll(part.transcripts);
                part.skipped.forEach(skips::add);
            }
        }
        if (transcripts.isEmpty()) {
            throw skips.failure("No utterance can be aligned with its transcript");
        }
        skips.report(corpus.utterances().size() + corpus.withoutAudio().size());
        return transcripts.stream().sorted(Comparator.comparing(Transcript::id)).toList();
    }

    @Override
    public Phones run(Partition partition) {
        Skips skips = new Skips(engine.settings().reporter());
        ForcedAligner aligner = engine.aligner(model);
        List<Transcript> transcripts = Collections.synchronizedList(new ArrayList<>());
        try (CorpusFeatures set = engine.frontEnds().apply(model.frontEnd(), partition.corpus(), skips)) {
            List<Utterance> utterances =
                    set.utterances().stream().filter(u -> u.words().isPresent()).toList();
            new WorkerThreads(engine.settings().threads()).forEach(utterances.size(), index -> {
                Utterance utterance = utterances.get(index);
                skips.attempt(utterance.id(), () -> {
                            AcousticScores scores =
                                    aligner.score(utterance.id(), set.features(utterance), set.speaker(utterance));
                            return phones(aligner.align(utterance, scores), scores.timeline());
                        })
                        .ifPresent(phones -> transcripts.add(new Transcript(utterance.id(), phones)));
            });
        } catch (AllSkippedException e) {
            e.skipped().forEach(skips::add);
        }
        return new Phones(transcripts, skips.toList());
    }

    private List<Transcript.Word> phones(Alignment alignment, Timeline timeline) {
        return alignment.phones().stream()
                .filter(phone -> phone.context().phone() != PhoneSet.SILENCE && phone.endFrame() > phone.startFrame())
                .map(phone -> new Transcript.Word(
                        model.lexicon().phones().name(phone.context().phone()),
                        Optional.of(timeline.span(phone.startFrame(), phone.endFrame()))))
                .toList();
    }

    @Override
    public String title() {
        return "Aligning";
    }

    @Override
    public String reader() {
        return AlignmentJobReader.NAME;
    }

    @Override
    public void write(BinaryWriter out) {
        out.writeString(AlignmentJobReader.PHONES).write(engine.modelCodec(), model);
    }

    @Override
    public Codec<Phones> resultCodec() {
        return Codec.of(
                (part, out) -> out.write(Codecs.TRANSCRIPT.list(), part.transcripts)
                        .write(Codecs.SKIPPED.list(), part.skipped),
                in -> new Phones(in.read(Codecs.TRANSCRIPT.list()), in.read(Codecs.SKIPPED.list())));
    }
}
