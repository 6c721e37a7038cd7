package dev.syrinx.core.work;

import dev.syrinx.api.extension.Options;
import dev.syrinx.api.pass.Executor;
import dev.syrinx.api.pass.Task;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs passes on this machine's cores. */
public final class ThreadExecutor implements Executor {
    @Override
    public String name() {
        return "threads";
    }

    @Override
    public String summary() {
        return "Runs passes over the data on this machine's cores.";
    }

    @Override
    public <R> R run(Options options, Task task, Worker<R> worker) {
        OrderedSum<R> sum = new OrderedSum<>(worker);
        new Workers(worker.threads()).forEach(task.chunks().size(), chunk -> sum.add(chunk, worker.work(chunk)));
        return sum.total();
    }

    /** Holds back a result that is early, since floating-point addition is not associative. */
    private static final class OrderedSum<R> {
        private final Worker<R> worker;
        private final Map<Integer, R> early = new HashMap<>();
        private @Nullable R total;
        private int next;

        OrderedSum(Worker<R> worker) {
            this.worker = worker;
        }

        synchronized void add(int chunk, R result) {
            early.put(chunk, result);
            for (R due = early.remove(next); due != null; due = early.remove(++next)) {
                total = total == null ? due : worker.merge(total, due);
            }
        }

        synchronized R total() {
            return Objects.requireNonNull(total, "A task has at least one chunk");
        }
    }
}
