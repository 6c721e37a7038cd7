package dev.syrinx.bench.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RoundsTest {
    private final List<Contender> turns = new ArrayList<>();
    private final Rounds rounds = new Rounds(new PrintStream(OutputStream.nullOutputStream()));

    @Test
    void contendersTakeTurnsAndTheirMediansCount() {
        List<Run.Row> rows = rounds.run(
                List.of(
                        taking(Contender.SYRINX, 9, 1, 2),
                        taking(Contender.RELEASE, 4, 5, 30),
                        taking(Contender.KALDI, 7).onlyOnce()),
                3);

        assertThat(turns)
                .map(Contender::option)
                .containsExactly("syrinx", "1.0.0", "kaldi", "syrinx", "1.0.0", "syrinx", "1.0.0");
        assertThat(rows).map(row -> row.figures().get(Figure.CPU_SECONDS)).containsExactly(2.0, 5.0, 7.0);
        assertThat(rows).map(Run.Row::measurements).containsExactly(3, 3, 1);
    }

    @Test
    void aPeerThatFailsIsNamedAndTheRestGoOn() {
        Trial broken = Trial.of("Decode", Contender.KALDI, () -> {
            throw new IOException("no graph");
        });

        List<Run.Row> rows = rounds.run(List.of(taking(Contender.SYRINX, 1, 2), broken), 2);

        assertThat(rows).map(row -> row.figures().get(Figure.CPU_SECONDS)).containsExactly(1.5);
        assertThat(rounds.failures()).containsExactly(broken.label());
    }

    @Test
    void nothingIsLeftToStoreIfSyrinxFails() {
        assertThat(rounds.run(List.of(taking(Contender.SYRINX, 1), taking(Contender.KALDI, 7, 8)), 2))
                .isEmpty();
    }

    @Test
    void aWrongCommandLineIsRefused() {
        assertThat(Request.parse(List.of("an4", "--without", "kaldi,1.0.0")).without())
                .containsExactlyInAnyOrder(Contender.KALDI, Contender.RELEASE);
        assertThatThrownBy(() -> Request.parse(List.of("an4", "--without", "syrinx")))
                .hasMessageContaining("kaldi");
        assertThatThrownBy(() -> Request.parse(List.of("an4", "--repeat", "0"))).hasMessageContaining("above 0");
        assertThatThrownBy(() -> Request.parse(List.of("an5"))).hasMessageContaining("an4");
    }

    /** Takes these times in turn, and then fails. */
    private Trial taking(Contender contender, double... seconds) {
        Iterator<Double> times = DoubleStream.of(seconds).iterator();
        return Trial.of("Decode", contender, () -> {
            turns.add(contender);
            return Figures.of(Figure.CPU_SECONDS, times.next());
        });
    }
}
