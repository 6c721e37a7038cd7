package dev.syrinx.plugins.latticetools;

import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.RescoringPlan;
import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.LatticeInput;
import dev.syrinx.api.engine.LatticePass;
import dev.syrinx.api.engine.PlanCodecs;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.Codec;
import dev.syrinx.api.io.Spool;
import dev.syrinx.api.job.Codecs;
import dev.syrinx.api.job.Dataset;
import dev.syrinx.api.job.Partition;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the words with the fewest expected errors under the weighted mean of several systems' posteriors. A partition
 * has every system's lattices of its utterances.
 *
 * @param systems each with its files as its paths
 * @param wanted for each system, the ids of the lattices to use; empty for all
 * @param weights positive, one for each system
 */
record CombineJob(List<LatticeFiles> systems, List<List<String>> wanted, List<Double> weights, Engine engine)
        implements LatticeJob<CombineJob.Combined> {
    /**
     * The result for one partition.
     *
     * @param incomplete the ids of the utterances that some system has no lattice for
     * @param found what the pass over each system's files found
     */
    record Combined(List<Transcript> transcripts, Set<String> incomplete, List<LatticePass> found) {}

    /**
     * Returns a transcript for each utterance that any system has, in order of id. A weight of 0 leaves a system out.
     */
    static List<Transcript> combine(List<LatticeInput> all, List<Double> weights, Engine engine) {
        if (weights.size() != all.size()
                || weights.stream().anyMatch(weight -> !(weight >= 0))
                || weights.stream().allMatch(weight -> weight == 0)) {
            throw new UsageException("Combining needs a weight for each system, none below 0 and not all 0.");
        }
        List<LatticeInput> systems = IntStream.range(0, all.size())
                .filter(system -> weights.get(system) > 0)
                .mapToObj(all::get)
                .toList();
        CombineJob job = new CombineJob(
                systems.stream().map(LatticeInput::source).toList(),
                systems.stream().map(LatticeInput::wanted).toList(),
                weights.stream().filter(weight -> weight > 0).toList(),
                engine);
        Map<Path, List<Path>> byName = systems.stream()
                .flatMap(system -> system.files().stream())
                .collect(Collectors.groupingBy(Path::getFileName, TreeMap::new, Collectors.toList()));
        try (Dataset dataset = engine.scheduler().distribute(List.copyOf(byName.values()))) {
            List<Combined> parts = dataset.run(job, engine.settings().reporter());
            IntStream.range(0, systems.size())
                    .forEach(system -> systems.get(system)
                            .join(parts.stream()
                                    .map(part -> part.found.get(system))
                                    .toList()));
            return join(parts, engine.settings().reporter());
        }
    }

    private static List<Transcript> join(List<Combined> parts, Reporter reporter) {
        List<Transcript> transcripts = parts.stream()
                .flatMap(part -> part.transcripts.stream())
                .sorted(Comparator.comparing(Transcript::id))
                .toList();
        if (transcripts.stream().map(Transcript::id).distinct().count() < transcripts.size()) {
            throw new UsageException(
                    "To be combined on a cluster, an utterance's file must have the same name in every system.");
        }
        List<String> incomplete = parts.stream()
                .flatMap(part -> part.incomplete.stream())
                .sorted()
                .toList();
        if (!incomplete.isEmpty()) {
            reporter.warn("Not every system has a lattice for " + Listing.count(incomplete.size(), "utterance")
                    + ", so the others decide: " + Listing.of(incomplete) + ".");
        }
        return transcripts;
    }

    @Override
    public Combined run(Partition partition) {
        Settings settings = engine.settings();
        Set<Path> own = Set.copyOf(partition.files());
        List<LatticePass> found = new ArrayList<>();
        Set<String> ids = new TreeSet<>();
        try (Spool spool = new Spool(settings.cache())) {
            for (LatticeFiles system : systems) {
                int number = found.size();
                LatticeInput input = engine.openLattices(system.withPaths(
                                system.paths().stream().filter(own::contains).toList()))
                        .only(wanted.get(number));
                found.add(input.pass(
                        "Reading",
                        RescoringPlan.of(),
                        lattice -> Map.entry(
                                key(number, lattice.id()),
                                Combination.normalised(
                                        lattice, engine.services().lattices())),
                        entry -> spool.put(entry.getKey(), entry.getValue())));
                ids.addAll(input.ids());
            }
            List<String> ordered = List.copyOf(ids);
            Transcript[] transcripts = new Transcript[ordered.size()];
            Set<String> incomplete = ConcurrentHashMap.newKeySet();
            try (Progress progress = settings.reporter().start(title(), ordered.size())) {
                new WorkerThreads(settings.threads()).forEach(ordered.size(), index -> {
                    transcripts[index] = decide(ordered.get(index), spool, incomplete);
                    progress.advance(1);
                });
            }
            return new Combined(List.of(transcripts), incomplete, found);
        }
    }

    private Transcript decide(String id, Spool spool, Set<String> incomplete) {
        Combination combination = new Combination(id);
        boolean any = false;
        for (int system = 0; system < systems.size(); system++) {
            Optional<byte[]> lattice = spool.get(key(system, id));
            if (lattice.isPresent()) {
                combination.add(lattice.get(), weights.get(system));
                any = true;
            } else {
                incomplete.add(id);
            }
        }
        return new Transcript(
                id,
                any
                        ? engine.services()
                                .lattices()
                                .minimumRisk(combination.build())
                                .words()
                        : List.of());
    }

    private static String key(int system, String id) {
        return system + " " + id;
    }

    @Override
    public String title() {
        return "Combining";
    }

    @Override
    public void writeFields(BinaryWriter out) {
        out.write(PlanCodecs.LATTICE_FILES.list(), systems)
                .write(Codec.STRING.list().list(), wanted)
                .write(Codec.DOUBLE.list(), weights);
    }

    @Override
    public Codec<Combined> resultCodec() {
        Codec<List<LatticePass>> found = LatticePass.codec().list();
        return Codec.of(
                (part, out) -> out.write(Codecs.TRANSCRIPT.list(), part.transcripts)
                        .write(Codec.STRING.set(), part.incomplete)
                        .write(found, part.found),
                in -> new Combined(in.read(Codecs.TRANSCRIPT.list()), in.read(Codec.STRING.set()), in.read(found)));
    }
}
