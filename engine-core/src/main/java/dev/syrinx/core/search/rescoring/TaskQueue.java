package dev.syrinx.core.search.rescoring;

import dev.syrinx.api.job.WorkerThreads;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs sources that each yield any number of tasks, so that one large archive keeps all threads as busy as many small
 * files do. A source's thread queues its tasks for the others, and runs them itself when the short queue is full.
 */
final class TaskQueue {
    /** Yields the tasks of one numbered source. A task's failure is not thrown at the source, but ends the run. */
    @FunctionalInterface
    interface Source {
        void produce(int index, Consumer<Runnable> submit);
    }

    private final int threads;
    private final int count;
    private final Source source;
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private int started;
    private int finished;
    private @Nullable RuntimeException failure;

    private TaskQueue(int threads, int count, Source source) {
        this.threads = threads;
        this.count = count;
        this.source = source;
    }

    /** Returns when all is done, or throws the first failure. */
    static void run(int threads, int count, Source source) {
        TaskQueue queue = new TaskQueue(threads, count, source);
        new WorkerThreads(threads).forEach(threads, thread -> {
            for (Runnable job = queue.next(); job != null; job = queue.next()) {
                queue.attempt(job);
            }
        });
        if (queue.failure != null) {
            throw queue.failure;
        }
    }

    private synchronized @Nullable Runnable next() {
        while (failure == null && tasks.isEmpty() && started == count && finished < count) {
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException("Interrupted while waiting for lattices", e);
            }
        }
        if (failure != null) {
            return null;
        }
        if (!tasks.isEmpty() || started == count) {
            return tasks.poll();
        }
        int index = started++;
        return () -> produce(index);
    }

    private void produce(int index) {
        try {
            source.produce(index, task -> {
                if (!offer(task)) {
                    attempt(task);
                }
            });
        } finally {
            synchronized (this) {
                finished++;
                notifyAll();
            }
        }
    }

    /** Returns false if the caller must run the task itself. After a failure, tasks are dropped. */
    private synchronized boolean offer(Runnable task) {
        notifyAll();
        return failure != null || (tasks.size() < threads - 1 && tasks.add(task));
    }

    private void attempt(Runnable job) {
        try {
            job.run();
        } catch (RuntimeException e) {
            synchronized (this) {
                failure = failure == null ? e : failure;
                notifyAll();
            }
        }
    }
}
