package dev.syrinx.plugins.cluster;

import dev.syrinx.api.cluster.Cluster;
import dev.syrinx.api.corpus.AudioSource;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.io.OutputFolder;
import dev.syrinx.api.job.Dataset;
import dev.syrinx.api.job.Job;
import dev.syrinx.api.job.Partitioning;
import dev.syrinx.api.job.Scheduler;
import dev.syrinx.api.job.Shard;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.UsageException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The driver's side: it divides work into partitions, places them on a cluster, and sends jobs there. */
final class ClusterScheduler implements Scheduler {
    /** The length assumed for an utterance if no length at all is known. */
    private static final double USUAL_SECONDS = 10;

    /** A second of speech makes about this much SLF. */
    private static final double LATTICE_BYTES_PER_SECOND = 5000;

    private final Cluster cluster;
    private final Engine engine;
    private final JobMetrics metrics;
    private final Set<Long> open = ConcurrentHashMap.newKeySet();
    private long latest;

    ClusterScheduler(Cluster cluster, Engine engine) {
        this.cluster = cluster;
        this.engine = engine;
        metrics = new JobMetrics(engine.settings().reporter());
    }

    /** Divides speech by its length. */
    @Override
    public Dataset distribute(Corpus corpus) {
        List<Utterance> utterances = corpus.utterances();
        Map<String, Double> seconds = new ConcurrentSkipListMap<>();
        new WorkerThreads(engine.settings().threads())
                .forEach(
                        utterances.size(),
                        index -> engine.audio()
                                .seconds(utterances.get(index))
                                .ifPresent(length ->
                                        seconds.put(utterances.get(index).id(), length)));
        double usual = seconds.values().stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElse(USUAL_SECONDS);
        int count = partitionsFor(usual * utterances.size(), corpus.bySpeaker().size());
        List<Corpus> parts = Partitioning.bySpeaker(corpus, u -> seconds.getOrDefault(u.id(), usual), count);
        Map<String, Integer> positions = new HashMap<>();
        utterances.forEach(utterance -> positions.put(utterance.id(), positions.size()));
        return place(count, (dataset, shard) -> {
            List<Utterance> own = parts.get(shard.number() - 1).utterances();
            List<Path> files = own.stream()
                    .flatMap(u -> fileOf(u.source()))
                    .distinct()
                    .filter(ClusterScheduler::isReadable)
                    .toList();
            return new PartitionListing(
                    dataset,
                    shard,
                    own,
                    own.stream().map(Utterance::id).map(positions::get).toList(),
                    files);
        });
    }

    /** Divides files by their size. */
    @Override
    public Dataset distribute(List<List<Path>> groups) {
        groups.forEach(group -> group.forEach(ClusterScheduler::refusePipe));
        ToDoubleFunction<List<Path>> seconds = group ->
                group.stream().mapToLong(file -> file.toFile().length()).sum() / LATTICE_BYTES_PER_SECOND;
        int count = partitionsFor(groups.stream().mapToDouble(seconds).sum(), groups.size());
        List<List<List<Path>>> parts = Partitioning.of(groups, seconds, count);
        return place(
                count,
                (dataset, shard) -> new PartitionListing(
                        dataset,
                        shard,
                        List.of(),
                        List.of(),
                        parts.get(shard.number() - 1).stream()
                                .flatMap(List::stream)
                                .toList()));
    }

    @Override
    public double remoteCpuSeconds() {
        return metrics.cpuSeconds();
    }

    @Override
    public void close() {
        metrics.reportTotals();
        cluster.close();
    }

    private Dataset place(int count, BiFunction<Long, Shard, PartitionListing> listings) {
        long number = openDataset();
        return new ClusterDataset(
                number,
                count,
                cluster.place(IntStream.rangeClosed(1, count)
                        .mapToObj(index ->
                                listings.apply(number, new Shard(index, count)).encode())
                        .toList()));
    }

    private synchronized long openDataset() {
        open.add(++latest);
        return latest;
    }

    private synchronized Request request(Job<?> job, Optional<Path> marker) {
        return new Request(job.reader(), job instanceof Job.Reducing, Set.copyOf(open), latest, marker);
    }

    /**
     * The number depends on the amount of speech and not on the cluster, so any cluster gives the same result. Each
     * partition returns a full set of statistics in every pass, so the number grows only with the square root.
     */
    private int partitionsFor(double seconds, int most) {
        return Math.max(1, Math.min(most, cluster.shares().orElse((int) Math.ceil(2 * Math.sqrt(seconds / 60)))));
    }

    /** A recording that the driver cannot read either is no fault of a worker. Its utterances are skipped as usual. */
    private static boolean isReadable(Path file) {
        refusePipe(file);
        return Files.isReadable(file);
    }

    private static void refusePipe(Path file) {
        if (file.startsWith("/dev/stdin")
                || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file))) {
            throw new UsageException(file + " is a pipe, which a cluster's workers cannot read. Save it as a file.");
        }
    }

    private static Stream<Path> fileOf(AudioSource source) {
        return source.whole() instanceof AudioSource.File file ? Stream.of(file.path()) : Stream.empty();
    }

    private final class ClusterDataset implements Dataset {
        private final long number;
        private final int partitions;
        private final Cluster.Placement placement;

        ClusterDataset(long number, int partitions, Cluster.Placement placement) {
            this.number = number;
            this.partitions = partitions;
            this.placement = placement;
        }

        @Override
        public int partitions() {
            return partitions;
        }

        @Override
        public <R> List<R> run(Job<R> job, Reporter reporter) {
            Optional<Path> marker = job.outputFolder().map(OutputFolder::createMarker);
            long start = System.nanoTime();
            try (Progress progress = reporter.start(job.title(), partitions)) {
                byte[] sent = request(job, marker).encode(job);
                byte[] received = placement.run(sent, progress);
                Response response = Response.decode(received);
                metrics.add(
                        new JobMetrics.JobRun(
                                job.title(),
                                partitions,
                                (System.nanoTime() - start) / 1e9,
                                sent.length,
                                received.length),
                        response);
                if (response.failure().isPresent()) {
                    throw response.failure().get().toException();
                }
                return response.results().stream()
                        .map(job.resultCodec()::decode)
                        .toList();
            } finally {
                marker.map(Path::toFile).ifPresent(File::delete);
            }
        }

        @Override
        public void close() {
            open.remove(number);
            placement.close();
        }
    }
}
