package dev.syrinx.plugins.latticetools;

import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.Rescored;
import dev.syrinx.api.RescoringPlan;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.LatticeInput;
import dev.syrinx.api.engine.LatticePass;
import dev.syrinx.api.engine.PlanCodecs;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.Codec;
import dev.syrinx.api.job.Codecs;
import dev.syrinx.api.job.Dataset;
import dev.syrinx.api.job.Partition;
import dev.syrinx.api.job.Scheduler;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.output.LatticeSink;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.tool.scoring.References;
import dev.syrinx.api.tool.scoring.Scoring;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * Tunes weights on lattices that stay in their partitions. Of each path that is tried, only a few totals come back.
 *
 * @param reading how files are read and weighted; its paths are not used
 * @param wanted the ids of the lattices to use; empty for all
 * @param usable how many lattices each partition had when tuning began; empty before that
 */
record Tuning(Engine engine, RescoringPlan plan, LatticeFiles reading, List<String> wanted, List<Integer> usable) {

    /** A partition's lattices after the rescorers. */
    private record RescoredLattices(LatticePass found, TuningLattices lattices) implements Partition.State {}

    Rescored run(LatticeInput input, Scheduler scheduler, LatticeSink sink) {
        Reporter reporter = engine.settings().reporter();
        try (Dataset dataset =
                scheduler.distribute(input.files().stream().map(List::of).toList())) {
            List<Outlined> parts = dataset.run(new OutlineJob(this, sink.folder()), reporter);
            input.join(parts.stream().map(Outlined::found).toList());
            Map<String, TuningLattices.Outline> outlines = new HashMap<>();
            parts.forEach(part -> outlines.putAll(part.outlines));
            Tuning begun = new Tuning(
                    engine,
                    plan,
                    reading,
                    wanted,
                    parts.stream().map(part -> part.found.used()).toList());
            Rescored.Tuning tuned = WeightTuner.tune(
                    outlines,
                    probes -> TuningLattices.Findings.of(dataset.run(new ProbeJob(begun, probes), Reporter.SILENT)),
                    references(),
                    reporter);
            Map<String, List<Transcript.Word>> words = new HashMap<>();
            dataset.run(new DecideJob(begun, tuned.weights(), sink), reporter).forEach(words::putAll);
            List<Transcript> transcripts = input.ids().stream()
                    .map(id -> new Transcript(id, words.getOrDefault(id, List.of())))
                    .toList();
            sink.noteWritten(transcripts, input.skipped());
            return new Rescored(transcripts, input.skipped(), Optional.of(tuned));
        }
    }

    private References references() {
        return engine.tool(Scoring.class).latticeReferences(plan.references());
    }

    static Tuning read(BinaryReader in, Engine engine) {
        return new Tuning(
                engine,
                in.read(PlanCodecs.RESCORING),
                in.read(PlanCodecs.LATTICE_FILES),
                in.read(Codec.STRING.list()),
                in.read(Codec.INT.list()));
    }

    private BinaryWriter write(BinaryWriter out) {
        return out.write(PlanCodecs.RESCORING, plan)
                .write(PlanCodecs.LATTICE_FILES, reading)
                .write(Codec.STRING.list(), wanted)
                .write(Codec.INT.list(), usable);
    }

    /** A worker that takes over a partition rescores it again. Going on with other lattices would change the result. */
    private RescoredLattices rescoredIn(Partition partition) {
        RescoredLattices kept = partition.state(RescoredLattices.class, () -> {
            Map<String, Lattice> byId = new ConcurrentSkipListMap<>();
            LatticePass found = engine.openLattices(reading.withPaths(partition.files()))
                    .only(wanted)
                    .pass("Rescoring", plan, lattice -> lattice, lattice -> byId.put(lattice.id(), lattice));
            return new RescoredLattices(
                    found,
                    new TuningLattices(
                            byId.values(),
                            references(),
                            new WorkerThreads(engine.settings().threads()),
                            engine.services().lattices()));
        });
        if (!usable.isEmpty()
                && kept.found.used() != usable.get(partition.shard().number() - 1)) {
            throw new FatalException("It cannot use the same lattices as the worker that it took them over from."
                    + " Check that the files and the rescorers are the same on every worker.");
        }
        return kept;
    }

    record Outlined(LatticePass found, Map<String, TuningLattices.Outline> outlines) {}

    /**
     * Rescores the lattices, and describes them to the tuner.
     *
     * @param outputFolder where they will be written in the end, which is checked now
     */
    record OutlineJob(Tuning tuning, Optional<Path> outputFolder) implements LatticeJob<Outlined> {
        @Override
        public Outlined run(Partition partition) {
            RescoredLattices kept = tuning.rescoredIn(partition);
            return new Outlined(kept.found, kept.lattices.outlines());
        }

        @Override
        public String title() {
            return "Rescoring";
        }

        @Override
        public void writeFields(BinaryWriter out) {
            tuning.write(out);
        }

        @Override
        public Codec<Outlined> resultCodec() {
            Codec<Map<String, TuningLattices.Outline>> outlines =
                    TuningLattices.Outline.codec().byName();
            return Codec.of(
                    (part, out) -> out.write(LatticePass.codec(), part.found).write(outlines, part.outlines),
                    in -> new Outlined(in.read(LatticePass.codec()), in.read(outlines)));
        }
    }

    /** Finds the best paths under some weights. */
    record ProbeJob(Tuning tuning, TuningLattices.Probes probes) implements LatticeJob<TuningLattices.Findings> {
        @Override
        public TuningLattices.Findings run(Partition partition) {
            return tuning.rescoredIn(partition).lattices.probe(probes);
        }

        @Override
        public String title() {
            return "tuning";
        }

        @Override
        public void writeFields(BinaryWriter out) {
            tuning.write(out).write(TuningLattices.Probes.codec(), probes);
        }

        @Override
        public Codec<TuningLattices.Findings> resultCodec() {
            return TuningLattices.Findings.codec();
        }
    }

    /** Chooses the words under the tuned weights. */
    record DecideJob(Tuning tuning, Weights weights, LatticeSink lattices)
            implements LatticeJob<Map<String, List<Transcript.Word>>> {
        @Override
        public Map<String, List<Transcript.Word>> run(Partition partition) {
            Map<String, List<Transcript.Word>> words = new ConcurrentHashMap<>();
            tuning.rescoredIn(partition).lattices.forEach(rescored -> {
                Lattice lattice = rescored.withWeights(weights);
                words.put(
                        lattice.id(),
                        tuning.plan
                                .decision()
                                .words(lattice, tuning.engine.services().lattices()));
                lattices.consumer().accept(lattice);
            });
            return words;
        }

        @Override
        public Optional<Path> outputFolder() {
            return lattices.folder();
        }

        @Override
        public String title() {
            return "Choosing words";
        }

        @Override
        public void writeFields(BinaryWriter out) {
            lattices.write(tuning.write(out).write(PlanCodecs.WEIGHTS, weights));
        }

        @Override
        public Codec<Map<String, List<Transcript.Word>>> resultCodec() {
            return Codecs.WORD.list().byName();
        }
    }
}
