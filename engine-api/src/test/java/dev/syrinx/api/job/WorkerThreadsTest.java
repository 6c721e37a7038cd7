package dev.syrinx.api.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.syrinx.api.report.UsageException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkerThreadsTest {
    @Test
    void allThreadsWorkAtOnceAndEachJobRunsOnce() {
        CountDownLatch together = new CountDownLatch(3);
        List<Integer> done = new CopyOnWriteArrayList<>();
        new WorkerThreads(3).forEach(20, job -> {
            together.countDown();
            await(together);
            done.add(job);
        });
        assertThat(done)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, 20).boxed().toList());
    }

    @Test
    void aFailureOnAnyThreadReachesTheCaller() {
        assertThatThrownBy(() -> new WorkerThreads(4).forEach(100, job -> {
                    if (job == 57) {
                        throw new UsageException("job 57");
                    }
                }))
                .hasMessage("job 57");
    }

    @Test
    void chunksAreMergedInOrderThoughTheFirstFinishesLast() {
        CountDownLatch others = new CountDownLatch(3);
        IntFunction<String> job = chunk -> {
            if (chunk == 0) {
                await(others);
            }
            others.countDown();
            return String.valueOf(chunk);
        };
        String merged = new WorkerThreads(2).sum(4, job, (earlier, later) -> "(" + earlier + later + ")");
        assertThat(merged).isEqualTo("(((01)2)3)");
    }

    private static void await(CountDownLatch latch) {
        try {
            assertThat(latch.await(1, TimeUnit.MINUTES)).isTrue();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
