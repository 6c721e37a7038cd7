package dev.syrinx.plugins.cluster;

import dev.syrinx.api.cluster.Worker;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.JobReader;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.Codec;
import dev.syrinx.api.job.Job;
import dev.syrinx.api.job.Partition;
import dev.syrinx.api.job.Shard;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A worker's side: it runs jobs on partitions, and keeps those of the datasets that are open. */
final class ClusterWorker implements Worker {
    private final String name = ManagementFactory.getRuntimeMXBean().getName();
    private final MessageBuffer messages = new MessageBuffer();
    private final Map<PartitionId, Partition> partitions = new ConcurrentHashMap<>();
    private final Engine host;
    private final Engine engine;
    private final Response.Status status;
    private double reportedSavedSeconds;

    private record PartitionId(long dataset, Shard shard) {}

    /** {@code host} only loaded this plugin. Jobs run in a second engine, which has the driver's settings. */
    ClusterWorker(Engine host, byte[] settings) {
        this.host = host;
        engine = Engine.open(WorkerSettings.decode(settings, host.settings()).withReporter(messages));
        String kernel = engine.services().kernels().description();
        status = new Response.Status(
                kernel, messages.take().stream().map(Response.Message::text).toList());
    }

    @Override
    public Task read(byte[] task) {
        BinaryReader in = new BinaryReader(task);
        Request request = Request.read(in);
        partitions.keySet().stream()
                .filter(id -> request.hasClosed(id.dataset))
                .toList()
                .forEach(this::release);
        return new ReceivedJob(request, in.readBytes());
    }

    @Override
    public void close() {
        List.copyOf(partitions.keySet()).forEach(this::release);
        try (host) {
            engine.close();
        }
    }

    private void release(PartitionId id) {
        Partition partition = partitions.remove(id);
        if (partition != null) {
            synchronized (partition) {
                partition.close();
            }
        }
    }

    private Partition open(PartitionListing listing) {
        PartitionId id = new PartitionId(listing.dataset(), listing.shard());
        if (!partitions.containsKey(id)) {
            listing.files().forEach(file -> requireSeen(file, file));
        }
        return partitions.computeIfAbsent(id, absent -> listing.open());
    }

    private static void requireSeen(Path file, Path named) {
        if (!Files.isReadable(file)) {
            throw new FatalException("It does not see " + named + " as the driver does. Inputs and outputs must be on a"
                    + " file system that every worker has under the same path, and that their user may read.");
        }
    }

    /** The CPU time that cached features have saved since the last response. */
    private synchronized double newlySavedSeconds() {
        double before = reportedSavedSeconds;
        reportedSavedSeconds = engine.externalCpuSeconds();
        return reportedSavedSeconds - before;
    }

    private static double cpuSeconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }

    private static <R> byte[] run(Job<R> job, Partition partition) {
        synchronized (partition) {
            return job.resultCodec().encode(job.run(partition));
        }
    }

    private static <R> byte[] reduce(Job.Reducing<R> job, List<byte[]> results) {
        Codec<R> codec = job.resultCodec();
        return codec.encode(
                results.stream().map(codec::decode).reduce(job::merge).orElseThrow());
    }

    /** The job is read when it is first needed, so that a failure to prepare it becomes part of a response. */
    private final class ReceivedJob implements Task {
        private final Request request;
        private final byte[] bytes;
        private @Nullable Job<?> job;

        ReceivedJob(Request request, byte[] bytes) {
            this.request = request;
            this.bytes = bytes;
        }

        @Override
        public byte[] work(byte[] listing) {
            double start = cpuSeconds();
            List<byte[]> results = List.of();
            Optional<Response.Failure> failure = Optional.empty();
            try {
                request.marker().ifPresent(marker -> requireSeen(marker, Objects.requireNonNull(marker.getParent())));
                Partition partition = open(PartitionListing.decode(listing));
                results = List.of(run(job(), partition));
            } catch (SyrinxException e) {
                failure = Optional.of(
                        new Response.Failure(name, String.valueOf(e.getMessage()), e instanceof UsageException));
            }
            return new Response(
                            results,
                            failure,
                            Map.of(name, status),
                            messages.take(),
                            cpuSeconds() - start,
                            newlySavedSeconds(),
                            0)
                    .encode();
        }

        @Override
        public byte[] merge(List<byte[]> responses) {
            return Response.merge(
                            responses.stream().map(Response::decode).toList(),
                            results -> request.reducing() ? List.of(reduce((Job.Reducing<?>) job(), results)) : results,
                            responses.stream()
                                    .mapToLong(response -> response.length)
                                    .sum())
                    .encode();
        }

        private synchronized Job<?> job() {
            if (job == null) {
                job = engine.services()
                        .configure(JobReader.class, Spec.named(request.reader()))
                        .extension()
                        .read(new BinaryReader(bytes), engine);
            }
            return job;
        }
    }
}
