package dev.syrinx.api.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimelineTest {
    @Test
    void unevenFramesMeetHalfwayAndCoverTheAudio() {
        Timeline timeline = new Timeline(new double[] {1, 2, 6}, new TimeSpan(0.5, 7), List.of(new TimeSpan(1.5, 6)));
        assertThat(List.of(timeline.span(0, 1), timeline.span(1, 2), timeline.span(2, 3)))
                .containsExactly(new TimeSpan(0.5, 1.5), new TimeSpan(1.5, 4), new TimeSpan(4, 7));
        assertThat(IntStream.range(0, 3).filter(timeline::isMute)).containsExactly(1);
        assertThat(timeline.withCentres(new double[] {3}).isMute(0)).isTrue();
    }

    @Test
    void windowsOfCutAudioKeepTheUtterancesClock() {
        assertThat(Timeline.ofWindows(new Audio(new float[100], 100, 2), 3, 50, 25)
                        .centreSeconds(2))
                .isEqualTo(2.75);
    }

    @Test
    void timesThatDoNotRiseAreRefused() {
        assertThatThrownBy(() -> new Timeline(new double[] {1, 1}, TimeSpan.ALL, List.of()))
                .hasMessageContaining("must rise");
    }
}
