package dev.syrinx.core.features.mute;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.TimeSpan;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MuteSpansTest {
    @Test
    void findsLongConstantStretchesWhereverTheyLie() {
        Random random = new Random(1);
        for (int start = 1; start < 300; start += 7) {
            float[] samples = new float[1000];
            for (int i = 0; i < samples.length; i++) {
                samples[i] = i >= start && i < start + 100
                        ? 500
                        : i >= 600 && i < 699 ? 0 : 1000 + i % 2 * 50 + random.nextInt(9);
            }
            assertThat(MuteSpans.of(new Audio(samples, 1000)))
                    .containsExactly(new TimeSpan(start / 1000.0, (start + 100) / 1000.0));
        }
    }

    @Test
    void aShortRecordingOfNothingIsMuteAsAWhole() {
        assertThat(MuteSpans.of(new Audio(new float[50], 1000, 2))).containsExactly(new TimeSpan(2, 2.05));
    }
}
