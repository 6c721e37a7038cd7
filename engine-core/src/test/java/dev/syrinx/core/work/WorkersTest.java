package dev.syrinx.core.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.pass.Executor;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.pass.Task;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.testkit.TinyModels;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void allThreadsWorkAtOnceAndEachJobRunsOnce() {
        CountDownLatch together = new CountDownLatch(3);
        List<Integer> done = new CopyOnWriteArrayList<>();
        new Workers(3).forEach(20, job -> {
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
        assertThatThrownBy(() -> new Workers(4).forEach(100, job -> {
                    if (job == 57) {
                        throw new UsageException("job 57");
                    }
                }))
                .hasMessage("job 57");
    }

    @Test
    void chunksAreMergedInOrderThoughTheFirstFinishesLast() {
        CountDownLatch others = new CountDownLatch(3);
        Task task = new Task(
                Spec.named("pass"),
                TinyModels.random(0),
                Collections.nCopies(4, List.of()),
                Guide.TRANSCRIPT,
                TinyModels.random(0).frontEnd());
        String merged = new ThreadExecutor().run(null, task, new Executor.Worker<String>() {
            @Override
            public int threads() {
                return 2;
            }

            @Override
            public String work(int chunk) {
                if (chunk == 0) {
                    await(others);
                }
                others.countDown();
                return String.valueOf(chunk);
            }

            @Override
            public String merge(String earlier, String later) {
                return "(" + earlier + later + ")";
            }

            @Override
            public byte[] encode(String result) {
                return result.getBytes(StandardCharsets.UTF_8);
            }

            @Override
            public String decode(byte[] bytes) {
                return new String(bytes, StandardCharsets.UTF_8);
            }
        });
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
