package dev.syrinx.api.job;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on a fixed number of threads, the caller's among them. No thread outlives a call. */
public record WorkerThreads(int threads) {
    /** Runs tasks 0 to {@code count - 1}, begun in order. The first failure stops the rest, and is thrown here. */
    public void forEach(int count, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        List<Throwable> failures = new CopyOnWriteArrayList<>();
        Runnable loop = () -> {
            try {
                for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                    task.accept(index);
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
        others.forEach(WorkerThreads::await);
        if (failures.isEmpty()) {
            return;
        }
        if (failures.get(0) instanceof Error error) {
            throw error;
        }
        throw (RuntimeException) failures.get(0);
    }

    /** Runs at least one task, and merges the results in the order of the tasks, whichever ends first. */
    public <R> R sum(int count, IntFunction<R> task, BinaryOperator<R> merge) {
        OrderedSum<R> sum = new OrderedSum<>(merge);
        forEach(count, index -> sum.add(index, task.apply(index)));
        return sum.total();
    }

    private static void await(Thread thread) {
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while waiting for " + thread.getName(), e);
        }
    }

    /** Holds back a result that is early, since floating-point addition is not associative. */
    private static final class OrderedSum<R> {
        private final BinaryOperator<R> merge;
        private final Map<Integer, R> early = new HashMap<>();
        private @Nullable R total;
        private int next;

        OrderedSum(BinaryOperator<R> merge) {
            this.merge = merge;
        }

        synchronized void add(int index, R result) {
            early.put(index, result);
            for (R due = early.remove(next); due != null; due = early.remove(++next)) {
                total = total == null ? due : merge.apply(total, due);
            }
        }

        synchronized R total() {
            return Objects.requireNonNull(total, "A sum has at least one task");
        }
    }
}
