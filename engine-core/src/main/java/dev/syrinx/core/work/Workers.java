package dev.syrinx.core.work;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs numbered jobs on a fixed number of threads, the caller's among them. No thread outlives a call. */
public record Workers(int threads) {
    /** Runs jobs 0 to {@code count - 1}, begun in order. The first failure stops the rest, and is thrown here. */
    public void forEach(int count, IntConsumer job) {
        AtomicInteger next = new AtomicInteger();
        List<Throwable> failures = new CopyOnWriteArrayList<>();
        Runnable loop = () -> {
            try {
                for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                    job.accept(index);
                }
            } catch (RuntimeException | Error e) {
                next.set(count);
                failures.add(e);
            }
        };
        List<Thread> others = IntStream.range(1, Math.min(threads, count))
                .mapToObj(number -> new Thread(loop, "syrinx-" + number))
                .toList();
        others.forEach(Thread::start);
        loop.run();
        others.forEach(Workers::await);
        if (failures.isEmpty()) {
            return;
        }
        if (failures.get(0) instanceof Error error) {
            throw error;
        }
        throw (RuntimeException) failures.get(0);
    }

    private static void await(Thread thread) {
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while waiting for " + thread.getName(), e);
        }
    }
}
